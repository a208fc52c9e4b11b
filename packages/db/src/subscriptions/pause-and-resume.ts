import { and, eq, isNull, sql } from "drizzle-orm";
import type { OrmTransaction } from "../connection/database.ts";
import { pendingAlerts } from "../schema/housekeeping.ts";
import { subscriptionStates as states } from "../schema/subscription-states.ts";
import { HEAD, SUBSCRIPTIONS } from "../work/waiting-order.ts";

/** One that is already paused keeps its reason. */
export async function pauseSubscription(tx: OrmTransaction, subscriptionId: number): Promise<void> {
  const { count } = await tx
    .update(states)
    .set({ pausedAt: sql`now()`, pauseReason: "manual" })
    .where(and(eq(states.subscriptionId, subscriptionId), isNull(states.pausedAt)));
  if (count === 0) return;
  await tx
    .insert(pendingAlerts)
    .values({ subscriptionId, type: "subscription.paused", details: { reason: "manual" } });
}

/** Also forgets the failures, which would otherwise pause it again at once. */
export async function resumeSubscription(tx: OrmTransaction, subscriptionId: number): Promise<void> {
  await closeBreaker(tx, subscriptionId);
  await tx
    .update(states)
    .set({ pausedAt: null, pauseReason: null })
    .where(eq(states.subscriptionId, subscriptionId));
}

export async function closeBreaker(tx: OrmTransaction, subscriptionId: number): Promise<void> {
  // An ordered subscription's first delivery was waiting for a probe, and must not wait for its retry instead.
  await tx.execute(sql`
    update webhookflow.work set retry_at = clock_timestamp()
    where retry_at > now() and not wait_requested and id = (
      select id from ${sql.raw(SUBSCRIPTIONS)} as state, lateral (${sql.raw(HEAD)}) as head
      where subscription_id = ${subscriptionId} and ordered and probing
    )`);
  await endHold(tx, subscriptionId);
  await tx
    .update(states)
    .set({
      consecutiveFailures: 0,
      failingSince: null,
      lastError: null,
      breakerOpenedAt: null,
      nextProbeAt: null,
    })
    .where(eq(states.subscriptionId, subscriptionId));
}

/** Before a hold is lifted: the time that deliveries have spent held was no wait for a worker. */
export async function endHold(tx: OrmTransaction, subscriptionId: number): Promise<void> {
  await tx.execute(sql`
    update webhookflow.subscription_states set held_until = now()
    where subscription_id = (
      select subscription_id from ${sql.raw(SUBSCRIPTIONS)} as state
      where subscription_id = ${subscriptionId} and (not running or probing or limited)
    )`);
}
