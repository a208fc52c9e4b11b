import { and, eq, isNull, sql } from "drizzle-orm";
import type { OrmTransaction } from "../connection/database.ts";
import { lanes } from "../schema/deliveries.ts";
import { pendingAlerts } from "../schema/housekeeping.ts";

const CLOSED_BREAKER = {
  consecutiveFailures: 0,
  failingSince: null,
  lastError: null,
  breakerOpenedAt: null,
  nextProbeAt: null,
};

/** A lane that is already paused keeps its reason. */
export async function pauseLane(tx: OrmTransaction, subscriptionId: number): Promise<void> {
  const { count } = await tx
    .update(lanes)
    .set({ pausedAt: sql`now()`, pauseReason: "manual" })
    .where(and(eq(lanes.subscriptionId, subscriptionId), isNull(lanes.pausedAt)));
  if (count === 0) return;
  await tx
    .insert(pendingAlerts)
    .values({ subscriptionId, type: "subscription.paused", details: { reason: "manual" } });
}

/** Also forgets the failures, which would otherwise pause it again at once. */
export async function resumeLane(tx: OrmTransaction, subscriptionId: number): Promise<void> {
  await tx
    .update(lanes)
    .set({ ...CLOSED_BREAKER, pausedAt: null, pauseReason: null })
    .where(eq(lanes.subscriptionId, subscriptionId));
}

export async function closeBreaker(tx: OrmTransaction, subscriptionId: number): Promise<void> {
  await tx.update(lanes).set(CLOSED_BREAKER).where(eq(lanes.subscriptionId, subscriptionId));
}
