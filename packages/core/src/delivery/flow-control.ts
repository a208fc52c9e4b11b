import type { Subscription } from "../model.ts";

/** A claim that its worker stops renewing runs out after this long. */
export const CLAIM_MS = 12_000;

/** Under a rate limit, starts are handed out this far ahead, so that a worker can keep to their times. */
export const LOOKAHEAD_MS = 250;

/** A second's worth of requests is spread over this much more, so that jitter cannot bunch them above the rate. */
export const RATE_MARGIN_MS = 80;

export type FlowLimits = Pick<
  Subscription,
  | "ordered"
  | "maxConcurrency"
  | "rateLimitPerSecond"
  | "keyFrom"
  | "keyMaxConcurrency"
  | "keyRateLimitPerSecond"
>;

/** Whether a delivery may have to wait until another one's result is recorded. */
export function waitsForRecords({ ordered, maxConcurrency, keyMaxConcurrency }: FlowLimits): boolean {
  return ordered || maxConcurrency !== null || keyMaxConcurrency !== null;
}

/** Whether its limits, and not the worker's room, decide how many deliveries are claimed. */
export function hasFlowLimits(limits: FlowLimits): boolean {
  const { ordered, keyFrom, maxConcurrency, rateLimitPerSecond, keyRateLimitPerSecond } = limits;
  return (ordered && !keyFrom) || (maxConcurrency ?? rateLimitPerSecond ?? keyRateLimitPerSecond) !== null;
}

/** The time between two starts under a rate limit. */
export function spacingMs(perSecond: number): number {
  return (1000 / Math.min(perSecond, 1) + RATE_MARGIN_MS) / Math.max(Math.floor(perSecond), 1);
}
