import type { Database } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";
import { recordAttempts } from "./record-attempts.ts";
import { UNCLAIMED } from "./waiting-order.ts";

const BATCH_SIZE = 2_000;

/**
 * Cancels one batch of a deleted subscription's unfinished deliveries, and says whether more may remain. A worker's
 * chore goes on from there, so a request need not wait for a large backlog. One that is claimed ends with its attempt.
 */
export async function cancelDeliveries(db: Database, subscriptionId: number): Promise<boolean> {
  const { sql } = db;
  const find = sql<{ id: number; eventId: number; attemptCount: number }[]>`
    select id, event_id, attempt_count from webhookflow.work
    where subscription_id = ${subscriptionId} and ${sql.unsafe(UNCLAIMED)} order by event_received_at limit ${BATCH_SIZE}`;
  const [batch] = await runByIndex(sql, [find]);
  if (batch.length === 0) return false;
  const recordings = await recordAttempts(
    db,
    null,
    batch.map((row) => ({ delivery: { ...row, probe: false }, outcome: { status: "CANCELLED" }, log: null })),
  );
  return batch.length === BATCH_SIZE && recordings.includes("recorded");
}

export async function findDeletedWithBacklog({ sql }: Database): Promise<number[]> {
  const find = sql<{ id: number }[]>`
    select id from webhookflow.subscriptions, lateral (
      select from webhookflow.work where subscription_id = subscriptions.id order by event_received_at limit 1
    ) as unfinished
    where deleted_at is not null`;
  const [rows] = await runByIndex(sql, [find]);
  return rows.map(({ id }) => id);
}
