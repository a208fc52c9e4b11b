import { deliveryJob, type JobRequest } from "@webhookflow/core/delivery/jobs";
import type { Subscription } from "@webhookflow/core/model";
import { type OrmTransaction, sqlOf } from "../connection/database.ts";
import { lockEvents, settleEvents } from "./settle-events.ts";

export interface NewDelivery {
  eventId: number;
  subscription: Pick<Subscription, "id" | "name">;
}

export interface StartedDeliveries {
  deliveryIds: number[];
  /** For the queue, once the transaction has committed. */
  jobs: JobRequest[];
}

/**
 * Makes new deliveries of stored events. Those of a bulk replay are held for their lanes and need no
 * job. An event that retention has just removed is left out.
 */
export async function addDeliveries(
  tx: OrmTransaction,
  wanted: NewDelivery[],
  replayId: number | null = null,
): Promise<StartedDeliveries> {
  const eventIds = await lockEvents(
    tx,
    wanted.map(({ eventId }) => eventId),
  );
  const existing = new Set(eventIds);
  const targets = wanted.filter(({ eventId }) => existing.has(eventId));
  const rows = await sqlOf(tx)<{ id: number; eventId: number; subscriptionId: number }[]>`
    insert into webhookflow.deliveries (event_id, subscription_id, replay_id, status, next_attempt_at, event_received_at)
    select event_id, subscription_id, ${replayId}, ${replayId === null ? "PENDING" : "HELD"}, now(),
      (select received_at from webhookflow.events where id = target.event_id)
    from unnest(
      ${targets.map(({ eventId }) => eventId)}::bigint[],
      ${targets.map(({ subscription }) => subscription.id)}::bigint[]
    ) as target(event_id, subscription_id)
    returning id, event_id, subscription_id`;
  await settleEvents(tx, eventIds);

  const names = new Map(targets.map(({ subscription }) => [subscription.id, subscription.name]));
  return {
    deliveryIds: rows.map(({ id }) => id),
    jobs: (replayId === null ? rows : []).map(({ id, eventId, subscriptionId }) =>
      deliveryJob({
        deliveryId: id,
        attemptNumber: 1,
        eventId,
        subscriptionName: names.get(subscriptionId) ?? "",
      }),
    ),
  };
}
