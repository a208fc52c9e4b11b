import type { EventStatus } from "@webhookflow/core/statuses";
import type postgres from "postgres";
import { appendDeltas, eventFacts } from "../analytics/deltas.ts";
import { type OrmTransaction, type Sql, type SqlTransaction, sqlOf } from "../connection/database.ts";

type Statement<Row extends object = postgres.Row> = postgres.PendingQuery<Row[]>;

const COUNT_CHANGES = appendDeltas(eventFacts(-1, "changed", "old_status"), eventFacts(1, "changed"));

/**
 * The first step of any transaction that adds or finishes deliveries. Two workers that finish an event's last two
 * deliveries take turns here, so the second sees the first's result. Locking in id order rules out deadlocks.
 */
export function lockStatement(sql: Sql | SqlTransaction, eventIds: number[]): Statement<{ id: number }> {
  return sql`select id from webhookflow.events where id = any(${eventIds}::bigint[]) order by id for no key update`;
}

/** Returns the events that still exist. */
export async function lockEvents(tx: OrmTransaction, eventIds: number[]): Promise<number[]> {
  return (await lockStatement(sqlOf(tx), eventIds)).map(({ id }) => id);
}

/**
 * The last step: sets each event's status from the latest delivery of each of its
 * subscriptions. `unfinished` is the status of an event that still has one to make.
 */
export function settleEvents(
  sql: Sql | SqlTransaction,
  eventIds: number[],
  unfinished: Extract<EventStatus, "RECEIVED" | "PROCESSING"> = "PROCESSING",
): Statement {
  return sql`
    with settled as materialized (
      select id, status as old_status, (
        select case
          when bool_or(status = 'PENDING') then ${unfinished}::webhookflow.event_status
          when bool_or(status = 'DELIVERED') and bool_or(status = 'FAILED') then 'PARTIAL'
          when bool_or(status = 'DELIVERED') then 'DELIVERED'
          when bool_or(status = 'FAILED') then 'FAILED'
          else 'IGNORED'
        end
        from (
          select distinct on (subscription_id) status from (
            select id, subscription_id, status from webhookflow.deliveries where event_id = events.id
            union all select id, subscription_id, 'PENDING' from webhookflow.work where event_id = events.id
            offset 0
          ) as delivery order by subscription_id, id desc
        ) as latest
      ) as new_status
      from webhookflow.events where id = any(${eventIds}::bigint[])
    ),
    changed as (
      update webhookflow.events set status = new_status from settled
      where events.id = any(array(select id from settled where new_status <> old_status)) and events.id = settled.id
      returning received_at, source, event_type, old_status, status
    )
    ${sql.unsafe(COUNT_CHANGES)}`;
}

/** For events whose attempt is taking long. One that is locked is left: its holder is about to settle it. */
export function markProcessing(sql: Sql, eventIds: number[]): Statement {
  return sql`
    with changed as (
      update webhookflow.events set status = 'PROCESSING'
      where id = any(array(
        select id from webhookflow.events where id = any(${eventIds}::bigint[]) and status::text = 'RECEIVED'
        for no key update skip locked
      ))
      returning received_at, source, event_type, 'RECEIVED' as old_status, status
    )
    ${sql.unsafe(COUNT_CHANGES)}`;
}
