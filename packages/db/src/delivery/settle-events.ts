import type postgres from "postgres";
import { type OrmTransaction, type Sql, type SqlTransaction, sqlOf } from "../connection/database.ts";
import { planByIds } from "../planning.ts";

/**
 * The first step of any transaction that changes deliveries. Two workers that finish an event's last two
 * deliveries take turns here, so the second sees the first's result. Locking in id order rules out
 * deadlocks between batches. Returns the events that still exist.
 */
export async function lockEvents(tx: OrmTransaction, eventIds: number[]): Promise<number[]> {
  return (await lock(sqlOf(tx), eventIds)).map(({ id }) => id);
}

/** The last step: sets each event's status from the latest delivery of each of its subscriptions. */
export async function settleEvents(tx: OrmTransaction, eventIds: number[]): Promise<void> {
  await settle(sqlOf(tx), eventIds);
}

/** Locks, runs `change` and settles, in one round trip and one transaction. See `planByIds` for its rules. */
export async function changeDeliveries<Rows extends postgres.Row[]>(
  sql: Sql | SqlTransaction,
  eventIds: number[],
  change: postgres.PendingQuery<Rows>,
): Promise<postgres.RowList<Rows>> {
  const distinct = [...new Set(eventIds)];
  const [, , rows] = await sql.batch([planByIds(sql), lock(sql, distinct), change, settle(sql, distinct)]);
  return rows;
}

function lock(sql: Sql | SqlTransaction, eventIds: number[]): postgres.PendingQuery<{ id: number }[]> {
  return sql`select id from webhookflow.events where id = any(${eventIds}::bigint[]) order by id for no key update`;
}

function settle(sql: Sql | SqlTransaction, eventIds: number[]): postgres.PendingQuery<postgres.Row[]> {
  return sql`
    with settled as materialized (
      select event_id, (
        select case
          when bool_or(status in ('PENDING', 'HELD')) then 'PROCESSING'::webhookflow.event_status
          when bool_or(status = 'DELIVERED') and bool_or(status = 'FAILED') then 'PARTIAL'
          when bool_or(status = 'DELIVERED') then 'DELIVERED'
          when bool_or(status = 'FAILED') then 'FAILED'
          else 'IGNORED'
        end
        from (
          select distinct on (subscription_id) status
          from (select * from webhookflow.deliveries where event_id = given.event_id offset 0) as delivery
          order by subscription_id, id desc
        ) as latest
      ) as status
      from unnest(${eventIds}::bigint[]) as given(event_id)
    )
    update webhookflow.events set status = settled.status from settled
    where id = any(${eventIds}::bigint[]) and id = settled.event_id and events.status <> settled.status`;
}
