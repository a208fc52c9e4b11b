import { isOutage } from "@webhookflow/core/outcome";

const START_SIZE = 8;
const MAX_BYTES = 32 * 1024 * 1024;
/** A subscriber that answers within this is not what holds its deliveries up. */
const PROMPT_MS = 75;
/** How long after its last prompt answer a job still waits for it. */
const PATIENCE_MS = 250;

interface Waiter {
  bytes: number;
  /** A claimed delivery has nowhere else to go, and waits however long it takes. */
  claimed: boolean;
  resolve(entered: boolean): void;
}

/**
 * One subscription's attempts in flight in this worker. It starts small, grows with each answer and halves
 * with each outage-like failure. What does not fit waits here only while the subscriber answers promptly.
 * Otherwise it is turned away, to wait in PostgreSQL, where it costs other subscriptions nothing.
 */
export class Window {
  readonly #minSize: number;
  readonly #maxSize: number;
  readonly #waiters: Waiter[] = [];
  #size: number;
  #inFlight = 0;
  #bytes = 0;
  #promptAt = 0;
  #watch: NodeJS.Timeout | undefined;

  constructor(maxSize: number) {
    this.#maxSize = maxSize;
    this.#minSize = Math.min(START_SIZE, maxSize);
    this.#size = this.#minSize;
  }

  /** How many deliveries the lane may claim. It has its share even while jobs keep the window full. */
  get room(): number {
    const claimedWaiters = this.#waiters.filter(({ claimed }) => claimed).length;
    return this.#waiters.length > claimedWaiters
      ? Math.max(0, this.#size - claimedWaiters)
      : Math.max(0, this.#size - this.#inFlight - claimedWaiters);
  }

  /** False when the delivery is turned away. After true, `leave` must follow. */
  enter(bytes: number, claimed: boolean): Promise<boolean> {
    // An idle subscriber gets the benefit of the doubt.
    if (this.#inFlight === 0) this.#promptAt = performance.now();
    if (this.#waiters.length === 0 && this.#fits(bytes)) {
      this.#take(bytes);
      return Promise.resolve(true);
    }
    if (!claimed && !this.#isPrompt()) return Promise.resolve(false);
    this.#watch ??= setInterval(() => this.#isPrompt() || this.turnAway(), PATIENCE_MS / 2).unref();
    return new Promise((resolve) => this.#waiters.push({ bytes, claimed, resolve }));
  }

  /** `answer` is null when no request went out. */
  leave(bytes: number, answer: { responseStatus: number; durationMs: number } | null): void {
    this.#inFlight -= 1;
    this.#bytes -= bytes;
    if (answer) {
      const size = isOutage(answer.responseStatus) ? Math.floor(this.#size / 2) : this.#size + 1;
      this.#size = Math.min(this.#maxSize, Math.max(this.#minSize, size));
      if (answer.durationMs <= PROMPT_MS) this.#promptAt = performance.now();
    }
    this.#admit();
  }

  /** Turns away every waiter that has a job to go back to. */
  turnAway(): void {
    for (const waiter of this.#waiters.splice(0)) {
      if (waiter.claimed) this.#waiters.push(waiter);
      else waiter.resolve(false);
    }
    clearInterval(this.#watch);
    this.#watch = undefined;
    this.#admit();
  }

  #admit(): void {
    for (let next = this.#waiters[0]; next && this.#fits(next.bytes); next = this.#waiters[0]) {
      this.#waiters.shift();
      this.#take(next.bytes);
      next.resolve(true);
    }
  }

  #fits(bytes: number): boolean {
    return this.#inFlight === 0 || (this.#inFlight < this.#size && this.#bytes + bytes <= MAX_BYTES);
  }

  #take(bytes: number): void {
    this.#inFlight += 1;
    this.#bytes += bytes;
  }

  #isPrompt(): boolean {
    return performance.now() - this.#promptAt < PATIENCE_MS;
  }
}
