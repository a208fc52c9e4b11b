import type { Claim } from "@webhookflow/db/delivery/claim-held-deliveries";
import { Window } from "./window.ts";

/** A wake-up job is ignored while the last one is still finishing, so an empty lane looks once more. */
const SECOND_LOOK_MS = 50;
const MIN_RATE_WAIT_MS = 10;

export interface LaneOptions {
  maxWindow: number;
  stopping: AbortSignal;
  /** Claims up to `wanted` held deliveries, and resolves once they are in the window. Null when it failed. */
  claim(wanted: number): Promise<Claim | null>;
}

/** One subscription's traffic in this worker: its window, and the claiming of its held deliveries. */
export class Lane {
  readonly window: Window;
  readonly #options: LaneOptions;
  #claiming = false;
  #wokenAgain = false;
  /** Whether held deliveries were left behind, so that each finished attempt may make room for one. */
  #backlog = false;
  /** Under limits, a claim counts as a start, so nothing may be claimed before it can start. */
  #ahead = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(options: LaneOptions) {
    this.#options = options;
    this.window = new Window(options.maxWindow);
  }

  /** There may be held deliveries. */
  wake(): void {
    this.#backlog = true;
    void this.#drain();
  }

  wakeForJob(): void {
    this.wake();
    setTimeout(() => this.wake(), SECOND_LOOK_MS).unref();
  }

  /** An attempt has ended. */
  advance(): void {
    if (this.#backlog) void this.#drain();
  }

  async #drain(): Promise<void> {
    this.#wokenAgain = true;
    if (this.#claiming) return;
    this.#claiming = true;
    while (this.#wokenAgain && this.window.room(this.#ahead) > 0 && !this.#options.stopping.aborted) {
      this.#wokenAgain = false;
      const claim = await this.#options.claim(this.window.room(this.#ahead));
      this.#ahead = claim?.unrestricted ?? false;
      this.#backlog = this.#wokenAgain || (claim?.limited ?? false);
      if (claim && claim.rateFreesInMs !== null) {
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => this.wake(), Math.max(MIN_RATE_WAIT_MS, claim.rateFreesInMs)).unref();
      }
    }
    this.#claiming = false;
  }
}
