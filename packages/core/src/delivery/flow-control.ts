import type { Subscription } from "../model.ts";

export type FlowLimits = Pick<Subscription, "ordered" | "maxConcurrency" | "rateLimitPerSecond">;

/** A subscription's state across all workers, read under its lane's lock. */
export interface LaneState extends FlowLimits {
  paused: boolean;
  breakerOpen: boolean;
  probeDue: boolean;
  inFlight: number;
  /** Attempts that still count against the rate limit. */
  rated: number;
  /** Whether a live delivery is waiting for a retry. It holds back the rest of an ordered subscription. */
  retrying: boolean;
}

/** Whether every delivery must pass through the subscription's lane. */
export function hasFlowLimits({ ordered, maxConcurrency, rateLimitPerSecond }: FlowLimits): boolean {
  return ordered || maxConcurrency !== null || rateLimitPerSecond !== null;
}

/**
 * A rate as a whole number of attempts in a period. An attempt counts for that period from its answer,
 * by when it has surely arrived, so delays on the way cannot bunch more than the rate at the subscriber.
 */
export function rateWindow(perSecond: number): { attempts: number; periodMs: number } {
  const attempts = Math.max(1, Math.floor(perSecond));
  return { attempts, periodMs: Math.ceil((attempts / Math.min(perSecond, attempts)) * 1000) };
}

/** An attempt that is still unanswered after this long is taken to have arrived. */
export const ARRIVAL_ALLOWANCE_MS = 500;

/** How many held deliveries may start now, of the `wanted` that a worker has room for. */
export function allowedStarts(lane: LaneState, wanted: number): number {
  if (lane.paused || (lane.breakerOpen && !lane.probeDue) || (lane.ordered && lane.retrying)) return 0;
  const limits = [wanted];
  if (lane.breakerOpen) limits.push(1);
  if (lane.ordered) limits.push(1 - lane.inFlight);
  if (lane.maxConcurrency !== null) limits.push(lane.maxConcurrency - lane.inFlight);
  if (lane.rateLimitPerSecond !== null)
    limits.push(rateWindow(lane.rateLimitPerSecond).attempts - lane.rated);
  return Math.max(0, Math.min(...limits));
}
