// What a delivery or a key waits for, as the API tells it. Times are milliseconds by the database's clock.
import type { KeyWait } from "../api/delivery-keys.ts";
import { burstEndsAt } from "./debounce.ts";
import type { Rules } from "./rules.ts";
import { after } from "./starts.ts";
import type { Burst, Waiting } from "./turn.ts";

export type WaitRules = Pick<Rules, "debounce" | "batch" | "delaySeconds">;

export interface Unfinished extends Pick<Waiting, "createdAt" | "retryAt"> {
  /** Null unless it is being debounced. */
  burst: Pick<Burst, "firstAt" | "lastAt"> | null;
}

export interface AskedWait {
  waitsFor: "delay" | "debounce" | "batch";
  until: number;
}

/** When its retry, delay or debounce lets it go. */
export function dueAt({ createdAt, retryAt, burst }: Unfinished, rules: WaitRules): number {
  const delayMs = rules.delaySeconds * 1000;
  if (retryAt !== null) return retryAt;
  return burst && rules.debounce ? burstEndsAt(burst, rules.debounce, delayMs) : createdAt + delayMs;
}

/** The wait that the subscription asks of a first attempt, unless it is over. */
export function findAskedWait(delivery: Unfinished, rules: WaitRules, now: number): AskedWait | null {
  if (delivery.retryAt !== null) return null;
  const until = dueAt(delivery, rules);
  const isDebounced = delivery.burst && dueAt(delivery, { ...rules, delaySeconds: 0 }) > now;
  if (isDebounced) return { waitsFor: "debounce", until };
  if (rules.delaySeconds > 0 && until > now) return { waitsFor: "delay", until };
  const sendBy = until + (rules.batch?.maxWaitSeconds ?? 0) * 1000;
  return rules.batch && sendBy > now ? { waitsFor: "batch", until: sendBy } : null;
}

/** A key's first delivery, and all that can hold it. */
export interface FrontOfKey extends Unfinished {
  isClaimed: boolean;
  /** A recovery has yet to release it. */
  isParked: boolean;
  isPaused: boolean;
  isBreakerOpen: boolean;
  nextProbeAt: number | null;
  /** The latest starts that the subscription's rate limit and the key's have handed out. */
  lastStartAt: number | null;
  keyLastStartAt: number | null;
}

export function findKeyWait(
  front: FrontOfKey,
  rules: Rules,
  now: number,
): { waitsFor: KeyWait; until: number | null } {
  if (front.isClaimed) return { waitsFor: "attempt", until: null };
  if (front.isPaused) return { waitsFor: "paused", until: null };
  if (front.isBreakerOpen) return { waitsFor: "circuitBreaker", until: front.nextProbeAt };
  if (front.isParked) return { waitsFor: "recovery", until: null };
  if (awaitsRetry(front, now)) return { waitsFor: "retry", until: front.retryAt };
  const asked = findAskedWait(front, rules, now);
  if (asked) return asked;
  const nextStartAt = Math.max(
    after(front.lastStartAt, rules.rateLimitPerSecond),
    after(front.keyLastStartAt, rules.keyRateLimitPerSecond),
  );
  return nextStartAt > now
    ? { waitsFor: "rateLimit", until: nextStartAt }
    : { waitsFor: "turn", until: null };
}

export function awaitsRetry({ isClaimed, isParked, retryAt }: FrontOfKey, now: number): boolean {
  return !isClaimed && !isParked && retryAt !== null && retryAt > now;
}
