import type { AlertType, PauseReason } from "../statuses.ts";
import { type SendResult, wasTried } from "./send-result.ts";

const FAILURES_TO_OPEN = 20;
const PAUSE_AFTER_MS = 5 * 24 * 60 * 60 * 1000;
/** Probes start close together, so that a short outage ends soon, and spread out as it lasts. */
export const MIN_PROBE_WAIT_MS = 2_000;
/** Workers look for due probes once a second, which must still leave them within a minute. */
export const MAX_PROBE_WAIT_MS = 55_000;

export interface Health {
  pausedAt: Date | null;
  pauseReason: PauseReason | null;
  consecutiveFailures: number;
  failingSince: Date | null;
  lastError: string | null;
  breakerOpenedAt: Date | null;
  nextProbeAt: Date | null;
}

export interface HealthSignal {
  result: SendResult;
  probe: boolean;
  circuitBreaker: boolean;
}

export interface Alert {
  type: AlertType;
  details: Record<string, unknown>;
}

export function healthAfter(health: Health, signal: HealthSignal, now: Date): Health {
  const { result, probe, circuitBreaker } = signal;
  // A probe that sent nothing has learned nothing, so the next is due at once, whichever clock says so.
  if (!wasTried(result))
    return probe && health.breakerOpenedAt ? { ...health, nextProbeAt: health.breakerOpenedAt } : health;

  const { error } = result.log;
  const pause = (pauseReason: PauseReason): Partial<Health> =>
    health.pausedAt ? {} : { pausedAt: now, pauseReason };

  if (result.kind === "gone" && circuitBreaker) return { ...health, lastError: error, ...pause("gone") };
  if (result.kind !== "outage") {
    // Even a refusal shows that the subscriber is up.
    const recovered = {
      consecutiveFailures: 0,
      failingSince: null,
      breakerOpenedAt: null,
      nextProbeAt: null,
    };
    return { ...health, ...recovered, lastError: null };
  }

  const failingSince = health.failingSince ?? now;
  const failing = {
    ...health,
    consecutiveFailures: health.consecutiveFailures + 1,
    failingSince,
    lastError: error,
  };
  if (!circuitBreaker || failing.consecutiveFailures < FAILURES_TO_OPEN) return failing;
  if (!health.breakerOpenedAt)
    return { ...failing, breakerOpenedAt: now, nextProbeAt: new Date(now.getTime() + MIN_PROBE_WAIT_MS) };
  return now.getTime() - failingSince.getTime() >= PAUSE_AFTER_MS
    ? { ...failing, ...pause("failing") }
    : failing;
}

export function alertsBetween(before: Health, after: Health): Alert[] {
  const alerts: Alert[] = [];
  if (!before.breakerOpenedAt && after.breakerOpenedAt) {
    const details = { consecutiveFailures: after.consecutiveFailures, error: after.lastError };
    alerts.push({ type: "subscription.unhealthy", details });
  }
  if (before.breakerOpenedAt && !after.breakerOpenedAt)
    alerts.push({ type: "subscription.recovered", details: {} });
  if (!before.pausedAt && after.pausedAt) {
    alerts.push({ type: "subscription.paused", details: { reason: after.pauseReason } });
  }
  return alerts;
}
