import { type DeliveryLabel, deliveryJob } from "@webhookflow/core/delivery/jobs";
import { type OrmTransaction, sqlOf } from "../connection/database.ts";
import type { StartedDeliveries } from "./add-deliveries.ts";
import { lockEvents } from "./settle-events.ts";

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
    update webhookflow.deliveries as delivery
    set status = 'PENDING', failure_count = 0, next_attempt_at = now(), finished_at = null
    from webhookflow.subscriptions as subscription
    where event_id = ${event.eventId} and status = 'FAILED'
      ${"deliveryId" in target ? sql`and delivery.id = ${target.deliveryId}` : sql``}
      and subscription.id = subscription_id and deleted_at is null
      and not exists (
        select from webhookflow.deliveries as later
        where (later.event_id, later.subscription_id) = (delivery.event_id, delivery.subscription_id)
          and later.id > delivery.id
      )
    returning delivery.id as delivery_id, attempt_count + 1 as attempt_number, event_id, name as subscription_name`;
  if (retried.length > 0)
    await sql`update webhookflow.events set status = 'RECEIVED' where id = ${event.eventId}`;
  return {
    deliveryIds: retried.map(({ deliveryId }) => deliveryId),
    jobs: retried.map((label) => deliveryJob(label)),
  };
}
