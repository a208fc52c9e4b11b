import { setTimeout as sleep } from "node:timers/promises";

/** Several times the deadline of any statement in a vital loop. */
const STOPPED_AFTER_MS = 30_000;

export interface Loop {
  everyMs: number;
  /** Set for a loop without which nothing is delivered. */
  vitalAs?: string;
  until: AbortSignal;
  /** Is run again with no pause when it returns true. */
  run(): Promise<unknown>;
}

/** A worker's periodic tasks. A round that fails is still a round: a database that is down stops no loop. */
export class Loops {
  readonly #onError: (error: unknown) => void;
  readonly #running: Promise<void>[] = [];
  readonly #lastRoundAt = new Map<string, number>();

  constructor(onError: (error: unknown) => void) {
    this.#onError = onError;
  }

  start(loop: Loop): void {
    this.#running.push(this.#repeat(loop));
  }

  /** The name of a vital loop that has stopped going round, if there is one. */
  findStopped(): string | null {
    const now = performance.now();
    return [...this.#lastRoundAt].find(([, at]) => now - at > STOPPED_AFTER_MS)?.[0] ?? null;
  }

  async ended(): Promise<void> {
    await Promise.all(this.#running);
  }

  async #repeat({ everyMs, vitalAs, until, run }: Loop): Promise<void> {
    while (!until.aborted) {
      if (vitalAs) this.#lastRoundAt.set(vitalAs, performance.now());
      const again = await run().catch(this.#onError);
      if (again !== true) await sleep(everyMs, null, { signal: until }).catch(() => {});
    }
    if (vitalAs) this.#lastRoundAt.delete(vitalAs);
  }
}
