import type { Subscription } from "../model.ts";
import type { DeliveryStatus } from "../statuses.ts";
import { retryAfterMs, retryDelayMs } from "./retry-schedule.ts";

export const NO_RESPONSE = 0;
export const GONE = 410;

export const isSuccess = (status: number): boolean => status >= 200 && status < 300;

/** A failure that says more about the subscriber than about the event. */
export const isOutage = (status: number): boolean =>
  status === NO_RESPONSE || status === 429 || status >= 500;

export interface FinishedAttempt {
  subscription: Pick<Subscription, "maxRetries" | "retryDelaysSeconds" | "ordered" | "circuitBreaker">;
  /** The delivery as it was before this attempt. */
  failureCount: number;
  dueAt: Date;
  probe: boolean;
  /** One more outage-like failure opens the breaker. Known for claimed deliveries only. */
  lastChance: boolean;
  responseStatus: number;
  retryAfter: string | undefined;
}

/** Where an attempt leaves its delivery. */
export interface Outcome {
  status: DeliveryStatus;
  failureCount: number;
  nextAttemptAt: Date | null;
}

export function judgeAttempt(attempt: FinishedAttempt, now: Date, random: number): Outcome {
  const { subscription, probe, responseStatus, dueAt } = attempt;
  const after = (ms: number): Date => new Date(now.getTime() + ms);
  if (isSuccess(responseStatus)) {
    return { status: "DELIVERED", failureCount: attempt.failureCount, nextAttemptAt: null };
  }

  const askedWaitMs = [429, 503].includes(responseStatus) ? retryAfterMs(attempt.retryAfter, now) : 0;
  if (isFree(attempt, now)) {
    return askedWaitMs > 0
      ? { status: "PENDING", failureCount: attempt.failureCount, nextAttemptAt: after(askedWaitMs) }
      : { status: "HELD", failureCount: attempt.failureCount, nextAttemptAt: dueAt };
  }

  const failureCount = attempt.failureCount + 1;
  if (failureCount > subscription.maxRetries) return { status: "FAILED", failureCount, nextAttemptAt: null };
  const waitMs = Math.max(askedWaitMs, retryDelayMs(subscription, failureCount, random));
  // A pending delivery would block an ordered lane, and with it the probes, until its retry.
  const awaitsProbe = probe || (subscription.ordered && attempt.lastChance && isOutage(responseStatus));
  return {
    status: awaitsProbe && askedWaitMs === 0 ? "HELD" : "PENDING",
    failureCount,
    nextAttemptAt: after(waitMs),
  };
}

/** Whether a failure spends none of the delivery's retries. */
function isFree({ subscription, probe, responseStatus, dueAt }: FinishedAttempt, now: Date): boolean {
  if (responseStatus === GONE && subscription.circuitBreaker) return true;
  // An ordered subscription can only probe with its first delivery. If that event itself causes the 500,
  // free probes would block the rest for ever, so there a probe stands in for a retry that has come due.
  return probe && !(subscription.ordered && responseStatus === 500 && dueAt <= now);
}
