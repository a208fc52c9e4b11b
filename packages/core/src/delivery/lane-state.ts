import type { HoldReason } from "../api/deliveries.ts";
import type { Health, LaneState } from "../api/subscriptions.ts";
import type { Subscription } from "../model.ts";

export function healthOf(lane: LaneState): Health {
  if (lane.pausedAt) return { ...lane, status: "paused" };
  if (lane.breakerOpenedAt) return { ...lane, status: "unhealthy" };
  return { ...lane, status: lane.consecutiveFailures > 0 ? "failing" : "healthy" };
}

/** Why a subscription's held deliveries wait: the strictest thing that applies to it now. */
export function holdReasonOf(
  lane: Pick<LaneState, "pausedAt" | "breakerOpenedAt">,
  limits: Pick<Subscription, "ordered" | "rateLimitPerSecond" | "maxConcurrency">,
): HoldReason {
  if (lane.pausedAt) return "paused";
  if (lane.breakerOpenedAt) return "circuitBreaker";
  if (limits.ordered) return "ordered";
  if (limits.rateLimitPerSecond !== null) return "rateLimit";
  return limits.maxConcurrency !== null ? "maxConcurrency" : "backlog";
}
