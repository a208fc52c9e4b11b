import type { HoldReason } from "../api/deliveries.ts";
import type { Health, SubscriptionState } from "../api/subscriptions.ts";
import type { Subscription } from "../model.ts";

export function healthOf(state: SubscriptionState): Health {
  if (state.pausedAt) return { ...state, behind: false, status: "paused" };
  if (state.breakerOpenedAt) return { ...state, behind: false, status: "unhealthy" };
  return { ...state, behind: false, status: state.consecutiveFailures > 0 ? "failing" : "healthy" };
}

/** Why a subscription's held deliveries wait: the strictest thing that applies to it now. */
export function holdReasonOf(
  state: Pick<SubscriptionState, "pausedAt" | "breakerOpenedAt">,
  limits: Pick<Subscription, "ordered" | "rateLimitPerSecond" | "maxConcurrency">,
): HoldReason {
  if (state.pausedAt) return "paused";
  if (state.breakerOpenedAt) return "circuitBreaker";
  if (limits.ordered) return "ordered";
  if (limits.rateLimitPerSecond !== null) return "rateLimit";
  return limits.maxConcurrency !== null ? "maxConcurrency" : "backlog";
}
