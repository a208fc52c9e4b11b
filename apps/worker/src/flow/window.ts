import { isOutage } from "@webhookflow/core/delivery/outcome";

const START_SIZE = 8;
const MAX_BYTES = 32 * 1024 * 1024;
/** A subscriber that answers within this is not what holds its deliveries up. */
const PROMPT_MS = 75;
/** The longest that anything waits here without a sign that its turn is coming. */
const PATIENCE_MS = 250;
/** And the longest in any case, so that a pause or a new URL soon applies, and no claim runs out here. */
const MAX_WAIT_MS = 1_000;

interface Waiter {
  bytes: number;
  since: number;
  resolve(entered: boolean): void;
}

/**
 * One subscription's attempts in flight in this worker. It starts small, grows with each answer and halves
 * with each outage-like failure.
 *
 * What does not fit may wait here briefly, and is otherwise turned away to wait in PostgreSQL, where it
 * costs other subscriptions nothing. A delivery from a job keeps that job's slot busy, so it waits only while
 * the subscriber answers promptly. One from the lane waits while it answers at all.
 */
export class Window {
  readonly #minSize: number;
  readonly #maxSize: number;
  readonly #fromJobs: Waiter[] = [];
  readonly #fromLane: Waiter[] = [];
  #size: number;
  #inFlight = 0;
  #bytes = 0;
  #promptAt = 0;
  #answeredAt = 0;
  #lastDurationMs = Number.POSITIVE_INFINITY;
  /** A claimed delivery was turned away, and no attempt has ended since. */
  #blocked = false;
  #watch: NodeJS.Timeout | undefined;

  constructor(maxSize: number) {
    this.#maxSize = maxSize;
    this.#minSize = Math.min(START_SIZE, maxSize);
    this.#size = this.#minSize;
  }

  /**
   * How many deliveries the lane should claim now. With `ahead`, and a subscriber quick enough to get to
   * them, that is a windowful at a time, so that slots do not stand empty while the next claim is made.
   */
  room(ahead: boolean): number {
    if (this.#blocked) return 0;
    const free = Math.max(0, this.#size - this.#inFlight - this.#fromLane.length);
    // Jobs that keep the window full must not starve the lane.
    const turn = this.#fromJobs.length > 0 && this.#fromLane.length === 0 ? 1 : 0;
    if (!ahead || this.#lastDurationMs >= PATIENCE_MS) return Math.max(free, turn);
    return this.#fromLane.length <= this.#size / 2 ? free + this.#size : 0;
  }

  /** False when the delivery is turned away. After true, `leave` must follow. */
  enter(bytes: number, fromLane: boolean): Promise<boolean> {
    const since = performance.now();
    if (this.#inFlight === 0) {
      // An idle subscriber gets the benefit of the doubt.
      this.#promptAt = since;
      this.#answeredAt = since;
    }
    const waiters = fromLane ? this.#fromLane : this.#fromJobs;
    const entered = new Promise<boolean>((resolve) => waiters.push({ bytes, since, resolve }));
    this.#admit();
    if (waiters.length > 0) this.#review();
    return entered;
  }

  /** `answer` is null when no request went out. */
  leave(bytes: number, answer: { responseStatus: number; durationMs: number } | null): void {
    this.#inFlight -= 1;
    this.#bytes -= bytes;
    this.#blocked = false;
    if (answer) {
      const outage = isOutage(answer.responseStatus);
      this.#size = Math.min(
        this.#maxSize,
        Math.max(this.#minSize, outage ? this.#size >> 1 : this.#size + 1),
      );
      this.#lastDurationMs = outage ? Number.POSITIVE_INFINITY : answer.durationMs;
      this.#answeredAt = performance.now();
      if (answer.durationMs <= PROMPT_MS) this.#promptAt = this.#answeredAt;
    }
    this.#admit();
  }

  turnAwayAll(): void {
    turnAway(this.#fromJobs);
    turnAway(this.#fromLane);
  }

  /** Keeps watch for as long as anything waits. */
  #review(): void {
    const now = performance.now();
    const isOverdue = ([first]: Waiter[], lastSignAt: number): boolean =>
      first !== undefined && (now - lastSignAt >= PATIENCE_MS || now - first.since >= MAX_WAIT_MS);
    if (isOverdue(this.#fromJobs, this.#promptAt)) turnAway(this.#fromJobs);
    if (isOverdue(this.#fromLane, this.#answeredAt)) {
      this.#blocked = true;
      turnAway(this.#fromLane);
    }
    if (this.#fromJobs.length + this.#fromLane.length === 0) return;
    this.#watch ??= setTimeout(() => {
      this.#watch = undefined;
      this.#review();
    }, PATIENCE_MS / 2).unref();
  }

  /** First come, first served, so that neither live deliveries nor a backlog can starve the other. */
  #admit(): void {
    for (;;) {
      const laneFirst =
        (this.#fromLane[0]?.since ?? Number.POSITIVE_INFINITY) <
        (this.#fromJobs[0]?.since ?? Number.POSITIVE_INFINITY);
      const waiters = laneFirst ? this.#fromLane : this.#fromJobs;
      const [next] = waiters;
      if (!next || !this.#fits(next.bytes)) return;
      waiters.shift();
      this.#inFlight += 1;
      this.#bytes += next.bytes;
      next.resolve(true);
    }
  }

  #fits(bytes: number): boolean {
    return this.#inFlight === 0 || (this.#inFlight < this.#size && this.#bytes + bytes <= MAX_BYTES);
  }
}

function turnAway(waiters: Waiter[]): void {
  for (const { resolve } of waiters.splice(0)) resolve(false);
}
