import { LOOKAHEAD_MS, spacingMs } from "../delivery/flow-control.ts";
import type { Rules } from "./rules.ts";
import type { Turn } from "./turn.ts";

/** About how long it takes from reading a turn to being able to send. */
const LEAD_MS = 15;

/** Hands out the starts of one turn, under the subscription's rate limit and each key's. */
export class Starts {
  /** The latest that it has taken from the subscription's limit. */
  lastAt: number | null = null;
  readonly #rules: Rules;
  readonly #horizon: number;
  #nextAt: number;

  constructor(rules: Rules, { now, lastStartAt }: Turn) {
    this.#rules = rules;
    this.#horizon = now + LOOKAHEAD_MS;
    this.#nextAt = Math.max(now + LEAD_MS, after(lastStartAt, rules.rateLimitPerSecond));
  }

  get areUsedUp(): boolean {
    return this.#nextAt > this.#horizon;
  }

  /** Under both limits, a key must be ready for the subscription's next start, which would otherwise go to waste. */
  allowsKey(keyLastAt: number | null): boolean {
    const latest = this.#rules.rateLimitPerSecond === null ? this.#horizon : this.#nextAt;
    return after(keyLastAt, this.#rules.keyRateLimitPerSecond) <= latest;
  }

  /** Null where there is no rate limit. */
  take(keyLastAt: number | null): number | null {
    const { rateLimitPerSecond, keyRateLimitPerSecond } = this.#rules;
    if (rateLimitPerSecond === null && keyRateLimitPerSecond === null) return null;
    const startAt = Math.max(this.#nextAt, after(keyLastAt, keyRateLimitPerSecond));
    if (rateLimitPerSecond !== null)
      [this.lastAt, this.#nextAt] = [startAt, after(startAt, rateLimitPerSecond)];
    return startAt;
  }

  /** When a key needs its turn, to be in time for its next start. */
  turnOfKey(keyLastAt: number | null): number {
    const aheadMs = this.#rules.rateLimitPerSecond === null ? LOOKAHEAD_MS / 2 : LEAD_MS;
    return after(keyLastAt, this.#rules.keyRateLimitPerSecond) - aheadMs;
  }
}

/** The earliest start that a rate allows after this one. */
export function after(lastAt: number | null, perSecond: number | null): number {
  return lastAt === null || perSecond === null ? -Infinity : lastAt + spacingMs(perSecond);
}
