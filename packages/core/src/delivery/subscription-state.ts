import type { HoldReason } from "../api/deliveries.ts";
import type { Subscription } from "../model.ts";
import type { Breaker } from "./breaker.ts";

/** Why a subscription's held deliveries wait: the strictest thing that applies to it now. */
export function holdReasonOf(
  state: Pick<Breaker, "pausedAt" | "breakerOpenedAt">,
  limits: Pick<Subscription, "ordered" | "rateLimitPerSecond" | "maxConcurrency">,
): HoldReason {
  if (state.pausedAt) return "paused";
  if (state.breakerOpenedAt) return "circuitBreaker";
  if (limits.ordered) return "ordered";
  if (limits.rateLimitPerSecond !== null) return "rateLimit";
  return limits.maxConcurrency !== null ? "maxConcurrency" : "backlog";
}
