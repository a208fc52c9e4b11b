import type { Subscription } from "../model.ts";
import { retryDelayMs, withJitter } from "./retry-schedule.ts";
import { type SendResult, type Tried, wasTried } from "./send-result.ts";

export type RetryPolicy = Pick<
  Subscription,
  "maxRetries" | "retryDelaysSeconds" | "ordered" | "circuitBreaker" | "giveUpOn"
>;

/** The delivery as it was before the attempt. */
export interface AttemptedDelivery {
  failureCount: number;
  /** When its retry was due. Only a probe comes earlier. */
  dueAt: Date;
  probe: boolean;
}

/** Where an attempt leaves its delivery. */
export type Outcome =
  | { status: "DELIVERED" | "FAILED" | "SKIPPED" | "CANCELLED" }
  | {
      status: "PENDING";
      failureCount: number;
      retryAt: Date;
      /** The subscriber asked for the wait, so not even a probe may come sooner. */
      waitRequested: boolean;
    };

/** `random` is between 0 and 1. */
export function judgeAttempt(
  result: SendResult,
  delivery: AttemptedDelivery,
  policy: RetryPolicy,
  now: Date,
  random: number,
): Outcome {
  if (!wasTried(result)) return { status: result.kind === "skipped" ? "SKIPPED" : "FAILED" };
  if (result.kind === "delivered") return { status: "DELIVERED" };
  if (givesUpOn(policy, result.log.responseStatus)) return { status: "FAILED" };

  const spent = spendsRetry(result, delivery, policy, now);
  const failureCount = delivery.failureCount + Number(spent);
  if (spent && failureCount > policy.maxRetries) return { status: "FAILED" };

  const backoffMs = spent ? retryDelayMs(policy, failureCount) : 0;
  const afterWait = now.getTime() + withJitter(Math.max(result.retryAfterMs, backoffMs), random);
  const waitRequested = result.retryAfterMs > 0;
  const retryAt = new Date(
    spent || waitRequested ? afterWait : Math.max(afterWait, delivery.dueAt.getTime()),
  );
  return { status: "PENDING", failureCount, retryAt, waitRequested };
}

function givesUpOn({ giveUpOn }: RetryPolicy, status: number): boolean {
  return giveUpOn.includes(String(status)) || giveUpOn.includes(`${Math.floor(status / 100)}xx`);
}

function spendsRetry(
  result: Tried,
  { probe, dueAt }: AttemptedDelivery,
  policy: RetryPolicy,
  now: Date,
): boolean {
  if (result.kind === "gone" && policy.circuitBreaker) return false;
  // An ordered subscription can probe only with its first delivery. If that event itself causes the failure,
  // free probes would block the rest for ever, so there a probe stands in for a retry that has come due.
  return !probe || (policy.ordered && result.mayBeEventsFault && dueAt <= now);
}
