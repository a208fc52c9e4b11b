import { type OrmTransaction, sqlOf } from "../database.ts";

/**
 * The first step of any transaction that changes deliveries. Two workers that finish an event's last two
 * deliveries take turns here, so the second sees the first's result. Locking in id order rules out
 * deadlocks between batches. Returns the events that still exist.
 */
export async function lockEvents(tx: OrmTransaction, eventIds: number[]): Promise<number[]> {
  const rows = await sqlOf(tx)<{ id: number }[]>`
    select id from webhookflow.events where id = any(${eventIds}::bigint[]) order by id for no key update`.execute();
  return rows.map(({ id }) => id);
}

/** Sets each event's status from the latest delivery of each of its subscriptions. */
export async function settleEvents(tx: OrmTransaction, eventIds: number[]): Promise<void> {
  await sqlOf(tx)`
    update webhookflow.events set status = settled.status
    from (
      select event_id, (
        select case
          when bool_or(status in ('PENDING', 'HELD')) then 'PROCESSING'
          when bool_or(status = 'DELIVERED') and bool_or(status = 'FAILED') then 'PARTIAL'
          when bool_or(status = 'DELIVERED') then 'DELIVERED'
          when bool_or(status = 'FAILED') then 'FAILED'
          else 'IGNORED'
        end::webhookflow.event_status
        from (
          select distinct on (subscription_id) status from webhookflow.deliveries
          where event_id = given.event_id order by subscription_id, id desc
        ) as latest
      ) as status
      from unnest(${[...new Set(eventIds)]}::bigint[]) as given(event_id)
      offset 0 -- keeps the status from being worked out twice
    ) as settled
    where id = settled.event_id and events.status <> settled.status`.execute();
}

/** Runs `change`, which must send its statements at once, between the two, in one round trip. */
export async function changeDeliveries<Result>(
  tx: OrmTransaction,
  eventIds: number[],
  change: () => PromiseLike<Result>,
): Promise<Result> {
  const [, result] = await Promise.all([lockEvents(tx, eventIds), change(), settleEvents(tx, eventIds)]);
  return result;
}
