// Only the holder of a subscription's schedule writes its keys. Everyone else appends a signal, in the transaction
// that changes a key's deliveries, and so neither waits for a lock nor races with a key being removed.
import type postgres from "postgres";
import type { Database, Sql } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";
import { withDeadline } from "../statement-deadline.ts";
import { outlastWriters } from "../table-writers.ts";
import { typed } from "../typed.ts";
import { SIGNALS } from "./key-lines.ts";

export const SIGNALS_PER_FOLD = 5_000;

/** An `insert` for rows with `subscription_id` and `key`, which costs nothing for those of unscheduled subscriptions. */
export function signalKeys(rows: string): string {
  return `
    insert into webhookflow.key_signals (subscription_id, key)
    select distinct subscription_id, key from ${rows} where key is not null`;
}

/** Leaves a gap in the starts that a key's rate limit hands out. */
export async function postponeKey(
  { sql }: Database,
  subscriptionId: number,
  key: string,
  ms: number,
): Promise<void> {
  await withDeadline(sql`
    insert into webhookflow.key_signals (subscription_id, key, postpone_ms) values (${subscriptionId}, ${key}, ${ms})`);
}

/** The subscription whose schedule `lockSchedule` got, later in the same transaction. Null if it got none. */
export const LOCKED_SCHEDULE = "(select nullif(current_setting('webhookflow.schedule'), '')::bigint)";

/** Skips a schedule that another worker is planning, or whose backlog is getting new keys. */
export function lockSchedule(
  sql: Sql,
  subscriptionId: number,
  claimant: number | null,
): postgres.PendingQuery<postgres.Row[]> {
  return sql`
    select set_config('synchronous_commit', 'off', true), set_config('webhookflow.schedule', coalesce((
      select subscription_id::text from webhookflow.schedules
      where subscription_id = ${typed(sql, "bigint", subscriptionId)} and rekeyed_to is null
        and (planned_until is null or planned_until <= now() or planned_by = ${typed(sql, "int", claimant)})
      for no key update skip locked
    ), ''), true)`;
}

/** After `lockSchedule`: makes the signalled keys due. One that was already due keeps its place. */
export function foldSignals(sql: Sql): postgres.PendingQuery<{ count: number }[]> {
  return sql<{ count: number }[]>`
    with folded as (
      delete from webhookflow.key_signals where ctid = any(array(
        select place from webhookflow.schedules as schedule,
          lateral (select ctid as place ${sql.unsafe(`${SIGNALS} order by id limit ${SIGNALS_PER_FOLD}`)}) as signal
        where subscription_id = ${sql.unsafe(LOCKED_SCHEDULE)}
      ))
      returning *
    ),
    postponed as materialized (select key, max(postpone_ms) as postpone_ms from folded where postpone_ms > 0 group by key),
    woken as (
      insert into webhookflow.delivery_keys as known (subscription_id, key, due_at)
      select subscription_id, key, (select clock_timestamp()) from folded group by subscription_id, key
      on conflict (subscription_id, key) do update set
        due_at = least(known.due_at, excluded.due_at), idle_since = null,
        last_start_at = known.last_start_at + interval '1 ms' * coalesce((
          select postpone_ms from postponed where key = known.key
        ), 0)
      where known.due_at is null or known.due_at > excluded.due_at or known.key in (select key from postponed)
    )
    select count(*) from folded`;
}

/** For signals that no turn has taken, as under a pause. Says whether more may remain. */
export async function foldOldSignals({ sql }: Database): Promise<boolean> {
  const find = sql<{ subscriptionId: number }[]>`
    select subscription_id from webhookflow.schedules as schedule
    where (select created_at ${sql.unsafe(SIGNALS)} order by id limit 1) < now() - interval '1 s'`;
  const [waiting] = await runByIndex(sql, [find]);
  let more = false;
  for (const { subscriptionId } of waiting) {
    const [, [folded]] = await runByIndex(sql, [
      lockSchedule(sql, subscriptionId, null),
      foldSignals(sql),
      // A worker whose turn has run out may still have a plan, which knows nothing of these signals.
      sql`update webhookflow.schedules set plan_number = plan_number + 1 where subscription_id = ${sql.unsafe(LOCKED_SCHEDULE)}`,
    ]);
    more ||= folded?.count === SIGNALS_PER_FOLD;
  }
  return more;
}

export async function raiseSignalWatermark(
  db: Database,
  subscriptionId: number,
  isOver: () => boolean,
): Promise<void> {
  const { sql } = db;
  const [drawn] = await withDeadline(sql<{ id: number }[]>`
    select last_value as id from webhookflow.key_signals_id_seq, webhookflow.schedules where subscription_id = ${subscriptionId}`);
  if (!drawn || !(await outlastWriters(db, "key_signals", isOver))) return;
  const raise = sql`
    update webhookflow.schedules as schedule
    set signal_watermark = least(${drawn.id}, (select id ${sql.unsafe(SIGNALS)} order by id limit 1))
    where subscription_id = ${subscriptionId}`;
  await runByIndex(sql, [raise]);
}
