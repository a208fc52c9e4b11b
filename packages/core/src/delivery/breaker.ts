import type { PauseReason } from "../statuses.ts";
import { type SendResult, wasTried } from "./send-result.ts";

const FAILURES_TO_OPEN = 20;
const PAUSE_AFTER_MS = 5 * 24 * 60 * 60 * 1000;
/** Probes start close together, so that a short outage ends soon, and spread out as it lasts. */
export const MIN_PROBE_WAIT_MS = 2_000;
/** Workers look for due probes once a second, which must still leave them within a minute. */
export const MAX_PROBE_WAIT_MS = 55_000;

export interface Breaker {
  pausedAt: Date | null;
  pauseReason: PauseReason | null;
  /** Outages in a row. Any answer that is no outage ends them. */
  outageCount: number;
  firstOutageAt: Date | null;
  breakerOpenedAt: Date | null;
  nextProbeAt: Date | null;
}

export interface BreakerSignal {
  result: SendResult;
  probe: boolean;
  circuitBreaker: boolean;
}

export const CLOSED_BREAKER = {
  outageCount: 0,
  firstOutageAt: null,
  breakerOpenedAt: null,
  nextProbeAt: null,
};

/** What an attempt changes. */
export function breakerAfter(breaker: Breaker, signal: BreakerSignal, now: Date): Partial<Breaker> {
  const { result, probe, circuitBreaker } = signal;
  // A probe that sent nothing has learned nothing, so the next is due at once, whichever clock says so.
  if (!wasTried(result))
    return probe && breaker.breakerOpenedAt ? { nextProbeAt: breaker.breakerOpenedAt } : {};

  const pause = (pauseReason: PauseReason): Partial<Breaker> =>
    breaker.pausedAt ? {} : { pausedAt: now, pauseReason };

  if (result.kind === "gone" && circuitBreaker) return pause("gone");
  // Even a refusal shows that the subscriber is up.
  if (result.kind !== "outage") return CLOSED_BREAKER;

  const outages = { outageCount: breaker.outageCount + 1, firstOutageAt: breaker.firstOutageAt ?? now };
  if (!circuitBreaker || outages.outageCount < FAILURES_TO_OPEN) return outages;
  if (!breaker.breakerOpenedAt)
    return { ...outages, breakerOpenedAt: now, nextProbeAt: new Date(now.getTime() + MIN_PROBE_WAIT_MS) };
  return now.getTime() - outages.firstOutageAt.getTime() >= PAUSE_AFTER_MS
    ? { ...outages, ...pause("failing") }
    : outages;
}
