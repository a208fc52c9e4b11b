import type { Subscription } from "../model.ts";

export type FlowLimits = Pick<Subscription, "ordered" | "maxConcurrency" | "rateLimitPerSecond">;

/** Whether the subscription has limits that all workers share. */
export function hasFlowLimits({ ordered, maxConcurrency, rateLimitPerSecond }: FlowLimits): boolean {
  return ordered || maxConcurrency !== null || rateLimitPerSecond !== null;
}

/** A second's worth of requests is spread over this much more, so that jitter cannot bunch them above the rate. */
export const RATE_MARGIN_MS = 80;
