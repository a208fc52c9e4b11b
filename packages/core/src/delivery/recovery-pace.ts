// Due retries go before new events, so a recovery that made a million due at once would hold those up for as long as
// it took. It releases about a second's worth at a time instead, and then lets new events have as long.
import type { FlowLimits } from "./flow-control.ts";

export const MAX_BATCH = 2_000;
const FIRST_BATCH = 100;
const BATCH_MS = 1_000;
const MAX_GROWTH = 4;
/** A batch that sat out a pause says nothing of how long new events need. */
const MAX_YIELD_MS = 30_000;

export interface Pace {
  batchSize: number;
  yieldMs: number;
}

export function firstBatchSize({ rateLimitPerSecond, maxConcurrency }: FlowLimits): number {
  return Math.ceil(Math.min(FIRST_BATCH, rateLimitPerSecond ?? FIRST_BATCH, maxConcurrency ?? FIRST_BATCH));
}

/** After workers took `tookMs` to claim a batch. */
export function paceAfter(batchSize: number, tookMs: number): Pace {
  const fitting = batchSize * Math.min(MAX_GROWTH, BATCH_MS / Math.max(1, tookMs));
  return { batchSize: Math.min(MAX_BATCH, Math.ceil(fitting)), yieldMs: Math.min(tookMs, MAX_YIELD_MS) };
}
