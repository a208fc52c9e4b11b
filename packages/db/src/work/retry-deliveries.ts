import { type DeliveryLabel, deliveryJob } from "@webhookflow/core/delivery/jobs";
import { appendDeltas, deliveryFacts, withEventLabels, workFacts } from "../analytics/deltas.ts";
import { type Database, type OrmTransaction, sqlOf } from "../connection/database.ts";
import { isLatest } from "../history/latest-delivery.ts";
import type { StartedDeliveries } from "./add-deliveries.ts";
import { lockEvents, settleEvents } from "./settle-events.ts";

const COUNT_CHANGES = appendDeltas(
  deliveryFacts(-1, withEventLabels("failed")),
  workFacts(1, withEventLabels("retried")),
);

/**
 * Puts failed deliveries on a fresh schedule: one, or all of an event's. A delivery that a replay has
 * replaced, or whose subscription is deleted, is left as it is. Returns none when nothing could be retried.
 */
export async function retryDeliveries(
  tx: OrmTransaction,
  target: { eventId: number } | { deliveryId: number },
): Promise<StartedDeliveries> {
  const sql = sqlOf(tx);
  const [event] =
    "eventId" in target
      ? [target]
      : await sql<
          { eventId: number }[]
        >`select event_id from webhookflow.deliveries where id = ${target.deliveryId}`;
  if (!event) return { deliveryIds: [], jobs: [] };

  await lockEvents(tx, [event.eventId]);
  const retried = await sql<DeliveryLabel[]>`
    with failed as (
      delete from webhookflow.deliveries as delivery using webhookflow.subscriptions as subscription
      where event_id = ${event.eventId} and status = 'FAILED'
        ${"deliveryId" in target ? sql`and delivery.id = ${target.deliveryId}` : sql``}
        and subscription.id = subscription_id and deleted_at is null and ${sql.unsafe(isLatest("delivery"))}
      returning delivery.*, name
    ),
    retried as (
      insert into webhookflow.work
        (id, event_id, subscription_id, replay_id, salt, event_received_at, created_at, retry_at, attempt_count)
      select id, event_id, subscription_id, replay_id, salt, event_received_at, created_at, clock_timestamp(), attempt_count
      from failed returning *
    ),
    counted as (${sql.unsafe(COUNT_CHANGES)})
    select id as delivery_id, attempt_count + 1 as attempt_number, event_id, subscription_id, name as subscription_name
    from failed`;
  if (retried.length > 0) await settleEvents(sql, [event.eventId], "RECEIVED");
  return {
    deliveryIds: retried.map(({ deliveryId }) => deliveryId),
    jobs: retried.map((label) => deliveryJob(label)),
  };
}

/** Makes a retry due now, unless that attempt has been made since. */
export async function hastenRetry(
  { sql }: Database,
  deliveryId: number,
  attemptNumber: number,
): Promise<void> {
  await sql`
    update webhookflow.work set retry_at = clock_timestamp(), wait_requested = false
    where id = ${deliveryId} and attempt_count + 1 = ${attemptNumber} and retry_at > now()`;
}
