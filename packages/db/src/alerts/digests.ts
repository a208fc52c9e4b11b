import type { Digest } from "@webhookflow/core/alerts/digest-news";
import { and, eq, getTableColumns, inArray, isNull, sql } from "drizzle-orm";
import { type OrmTransaction, sqlOf } from "../connection/database.ts";
import { alertDigests } from "../schema/alerts.ts";
import { subscriptions } from "../schema/configuration.ts";

const BATCH_ROWS = 20_000;

const IS_TROUBLED = sql<boolean>`exists (
  select from webhookflow.incidents where key = 'subscription:' || subscription_id and resolved_at is null
) or (
  select failure_count > 0 from webhookflow.subscription_states as state
  where state.subscription_id = alert_digests.subscription_id
)`;

/** Counts pending alerts into their digests, so that a long outage takes one row and not millions. */
export async function digestPendingAlerts(tx: OrmTransaction): Promise<void> {
  await sqlOf(tx)`
    with taken as (
      delete from webhookflow.pending_alerts
      where id = any(array(select id from webhookflow.pending_alerts order by id limit ${BATCH_ROWS}))
      returning *
    )
    insert into webhookflow.alert_digests as digest
      (subscription_id, type, count, first_occurred_at, last_occurred_at, last_id, details)
    select distinct on (subscription_id, type) subscription_id, type,
      count(*) over alike, min(occurred_at) over alike, max(occurred_at) over alike, id, details
    from taken window alike as (partition by subscription_id, type)
    order by subscription_id, type, id desc
    on conflict (subscription_id, type) do update set
      count = digest.count + excluded.count,
      first_occurred_at = case when digest.count > 0 then digest.first_occurred_at else excluded.first_occurred_at end,
      last_occurred_at = excluded.last_occurred_at,
      last_id = excluded.last_id,
      details = excluded.details`;
}

export function listDigests(tx: OrmTransaction): Promise<Digest[]> {
  return tx
    .select({
      ...getTableColumns(alertDigests),
      subscriptionName: subscriptions.name,
      isTroubled: IS_TROUBLED,
    })
    .from(alertDigests)
    .innerJoin(
      subscriptions,
      and(eq(subscriptions.id, alertDigests.subscriptionId), isNull(subscriptions.deletedAt)),
    );
}

/** Starts their counts again and, if they were sent, their quiet time. */
export async function emptyDigests(tx: OrmTransaction, digests: Digest[], sentAt?: Date): Promise<void> {
  if (digests.length === 0) return;
  const lastIds = digests.map(({ lastId }) => lastId);
  await tx.update(alertDigests).set({ count: 0, sentAt }).where(inArray(alertDigests.lastId, lastIds));
}
