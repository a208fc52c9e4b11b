import type { EventStatus } from "@webhookflow/core/statuses";
import type { Database } from "../connection/database.ts";

const BATCH_SIZE = 1_000;

/**
 * Removes one batch of the events with this status that are older than `days`, with everything that belongs
 * to them. Says whether more may remain.
 */
export function purgeEvents(db: Database, status: EventStatus, days: number): Promise<boolean> {
  return db.sql.begin(async (sql) => {
    const expired = await sql<{ id: number }[]>`
      select id from webhookflow.events
      where status = ${status} and received_at < now() - ${days} * interval '1 day'
        -- A delivery that a replay replaced no longer counts in the status, but may still be running.
        and not exists (select from webhookflow.deliveries where event_id = events.id and finished_at is null offset 0)
      order by received_at limit ${BATCH_SIZE} for update skip locked`;
    if (expired.length === 0) return false;
    const ids = expired.map(({ id }) => id);
    await Promise.all([
      sql`delete from webhookflow.delivery_logs where event_id = any(${ids}::bigint[])`,
      sql`delete from webhookflow.deliveries where event_id = any(${ids}::bigint[])`,
      sql`delete from webhookflow.payloads where event_id = any(${ids}::bigint[])`,
      sql`delete from webhookflow.events where id = any(${ids}::bigint[])`,
    ]);
    return expired.length === BATCH_SIZE;
  });
}
