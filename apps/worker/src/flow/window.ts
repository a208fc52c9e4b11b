import { type SendResult, wasTried } from "@webhookflow/core/delivery/send-result";

const START_SIZE = 8;
const MAX_BYTES = 32 * 1024 * 1024;
/** A subscriber that answers within this soon gets to deliveries that were claimed ahead. */
const PROMPT_MS = 250;
/** Each claim has a fixed cost, so few large ones are cheaper than many small ones. */
const MAX_WINDOWS_AHEAD = 4;
/** The longest that a claimed delivery waits here, so that a pause or a new URL soon applies. */
const MAX_WAIT_MS = 1_000;

interface Waiter {
  bytes: number;
  since: number;
  resolve(entered: boolean): void;
}

/**
 * One subscription's attempts in flight in this worker. It starts small, grows with each answer and halves with each
 * outage. Only what fits is claimed, so a slow subscriber's backlog waits in PostgreSQL and costs the others nothing.
 */
export class Window {
  readonly #minSize: number;
  readonly #maxSize: number;
  readonly #waiters: Waiter[] = [];
  #size: number;
  #inFlight = 0;
  /** Claimed, and waiting for their time under a rate limit. */
  #early = 0;
  #bytes = 0;
  #lastDurationMs = Number.POSITIVE_INFINITY;
  #lastStartAt = 0;
  #filledAt = Number.NEGATIVE_INFINITY;
  /** A delivery was turned away, and no attempt has ended since. */
  #blocked = false;
  #paced = false;
  #watch: NodeJS.Timeout | undefined;

  constructor(maxSize: number) {
    this.#maxSize = maxSize;
    this.#minSize = Math.min(START_SIZE, maxSize);
    this.#size = this.#minSize;
  }

  get inFlight(): number {
    return this.#inFlight;
  }

  /**
   * How many deliveries to claim now. With `ahead`, that adds what a prompt subscriber will take within
   * `PROMPT_MS`, so that slots do not stand empty while the next claim is made.
   */
  room({ ahead }: { ahead: boolean }): number {
    if (this.#blocked) return 0;
    const queued = this.#waiters.length + this.#early;
    const free = Math.max(0, this.#size - this.#inFlight - queued);
    if (!ahead || this.#lastDurationMs >= PROMPT_MS) return free;
    const windows = Math.min(MAX_WINDOWS_AHEAD, Math.floor(PROMPT_MS / this.#lastDurationMs));
    return queued <= this.#size / 2 ? free + this.#size * windows : 0;
  }

  /** Whether it has been full since `time`, because the subscriber is slow. */
  wasCloggedSince(time: number): boolean {
    const isSlow = this.#lastDurationMs >= PROMPT_MS || performance.now() - this.#lastStartAt >= PROMPT_MS;
    return this.#blocked || (isSlow && (this.#inFlight >= this.#size || this.#filledAt >= time));
  }

  /** Waits for `turn`, then for room. False when the delivery is turned away; after true, `leave` must follow. */
  async enter(bytes: number, turn: Promise<unknown> | null): Promise<boolean> {
    // A rate limit says what the subscriber can take, so there is no need to find out by starting small.
    if (turn && !this.#paced) this.#size = this.#maxSize;
    this.#paced = turn !== null;
    if (turn) {
      this.#early += 1;
      await turn;
      this.#early -= 1;
    }
    const entered = new Promise<boolean>((resolve) =>
      this.#waiters.push({ bytes, since: performance.now(), resolve }),
    );
    this.#admit();
    this.#keepWatch();
    return entered;
  }

  leave(bytes: number, result: SendResult | null): void {
    this.#inFlight -= 1;
    this.#bytes -= bytes;
    this.#blocked = false;
    if (result && wasTried(result)) {
      const isOutage = result.kind === "outage";
      this.#size = Math.min(
        this.#maxSize,
        Math.max(this.#minSize, isOutage ? this.#size >> 1 : this.#size + 1),
      );
      this.#lastDurationMs = isOutage ? Number.POSITIVE_INFINITY : result.log.durationMs;
    }
    this.#admit();
  }

  turnAwayAll(): void {
    for (const { resolve } of this.#waiters.splice(0)) resolve(false);
  }

  #admit(): void {
    for (let next = this.#waiters[0]; next && this.#fits(next.bytes); next = this.#waiters[0]) {
      this.#waiters.shift();
      this.#inFlight += 1;
      this.#bytes += next.bytes;
      this.#lastStartAt = performance.now();
      if (this.#inFlight >= this.#size) this.#filledAt = this.#lastStartAt;
      next.resolve(true);
    }
  }

  #fits(bytes: number): boolean {
    return this.#inFlight === 0 || (this.#inFlight < this.#size && this.#bytes + bytes <= MAX_BYTES);
  }

  #keepWatch(): void {
    const [first] = this.#waiters;
    if (!first || this.#watch) return;
    const leftMs = first.since + MAX_WAIT_MS - performance.now();
    if (leftMs <= 0) {
      this.#blocked = true;
      this.turnAwayAll();
      return;
    }
    this.#watch = setTimeout(() => {
      this.#watch = undefined;
      this.#keepWatch();
    }, leftMs).unref();
  }
}
