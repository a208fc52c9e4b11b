import type { Database } from "../connection/database.ts";
import { changeDeliveries } from "./settle-events.ts";

const BATCH_SIZE = 2_000;

/**
 * Cancels one batch of a deleted subscription's unfinished deliveries, and says whether more may remain.
 * A worker's chore goes on from there, so a request need not wait for a large backlog.
 */
export async function cancelDeliveries({ sql }: Database, subscriptionId: number): Promise<boolean> {
  const batch = await sql<{ id: number; eventId: number }[]>`
    select id, event_id from webhookflow.deliveries
    where subscription_id = ${subscriptionId} and status in ('PENDING', 'HELD') limit ${BATCH_SIZE}`;
  if (batch.length === 0) return false;
  await changeDeliveries(
    sql,
    batch.map(({ eventId }) => eventId),
    sql`
      update webhookflow.deliveries
      set status = 'CANCELLED', finished_at = now(), next_attempt_at = null, job_key = null, claimed_until = null
      where id = any(${batch.map(({ id }) => id)}::bigint[]) and finished_at is null`,
  );
  return batch.length === BATCH_SIZE;
}

export async function findDeletedWithBacklog({ sql }: Database): Promise<number[]> {
  const rows = await sql<{ id: number }[]>`
    select subscription.id from webhookflow.subscriptions as subscription,
      lateral (
        select from webhookflow.deliveries
        where subscription_id = subscription.id and status in ('PENDING', 'HELD') order by status limit 1
      ) as unfinished
    where deleted_at is not null`;
  return rows.map(({ id }) => id);
}
