import { isOutage } from "@webhookflow/core/outcome";

const START_SIZE = 8;
const MAX_BYTES = 32 * 1024 * 1024;
/** A subscriber that answers within this is not what holds its deliveries up. */
const PROMPT_MS = 75;
/** How long after its last prompt answer a job still waits for it. */
const PATIENCE_MS = 250;

interface Waiter {
  bytes: number;
  /** It comes from the lane, not from a job. */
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
  /** A delivery was turned away, and no attempt has ended since. */
  #blocked = false;
  #watch: NodeJS.Timeout | undefined;

  constructor(maxSize: number) {
    this.#maxSize = maxSize;
    this.#minSize = Math.min(START_SIZE, maxSize);
    this.#size = this.#minSize;
  }

  /** How many deliveries the lane may claim. It gets its turn even while jobs keep the window full. */
  get room(): number {
    if (this.#blocked || this.#waiters.some(({ claimed }) => claimed)) return 0;
    return this.#waiters.length > 0 ? this.#size : Math.max(0, this.#size - this.#inFlight);
  }

  /** False when the delivery is turned away. After true, `leave` must follow. */
  enter(bytes: number, claimed: boolean): Promise<boolean> {
    // An idle subscriber gets the benefit of the doubt.
    if (this.#inFlight === 0) this.#promptAt = performance.now();
    const entered = new Promise<boolean>((resolve) => this.#waiters.push({ bytes, claimed, resolve }));
    this.#admit();
    if (this.#waiters.length > 0) this.#review();
    return entered;
  }

  /** `answer` is null when no request went out. */
  leave(bytes: number, answer: { responseStatus: number; durationMs: number } | null): void {
    this.#inFlight -= 1;
    this.#bytes -= bytes;
    this.#blocked = false;
    if (answer) {
      const size = isOutage(answer.responseStatus) ? Math.floor(this.#size / 2) : this.#size + 1;
      this.#size = Math.min(this.#maxSize, Math.max(this.#minSize, size));
      if (answer.durationMs <= PROMPT_MS) this.#promptAt = performance.now();
    }
    this.#admit();
  }

  turnAway(): void {
    for (const { resolve } of this.#waiters.splice(0)) {
      this.#blocked = true;
      resolve(false);
    }
  }

  /** Keeps watch for as long as anything waits. */
  #review(): void {
    if (performance.now() - this.#promptAt >= PATIENCE_MS) this.turnAway();
    if (this.#waiters.length === 0) return;
    this.#watch ??= setTimeout(() => {
      this.#watch = undefined;
      this.#review();
    }, PATIENCE_MS / 2).unref();
  }

  #admit(): void {
    for (let next = this.#waiters[0]; next && this.#fits(next.bytes); next = this.#waiters[0]) {
      this.#waiters.shift();
      this.#inFlight += 1;
      this.#bytes += next.bytes;
      next.resolve(true);
    }
  }

  #fits(bytes: number): boolean {
    return this.#inFlight === 0 || (this.#inFlight < this.#size && this.#bytes + bytes <= MAX_BYTES);
  }
}
