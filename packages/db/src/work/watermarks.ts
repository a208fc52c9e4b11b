// While a snapshot is open, as during a backup, PostgreSQL keeps the index entries of finished work, and every claim
// would have to step over them all. So each subscription has watermarks, and claims start there.
import type { Database } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";
import { onlyRow } from "../querying.ts";
import { raiseSignalWatermark } from "../scheduling/signals.ts";
import { outlastWriters } from "../table-writers.ts";
import { IN_TURN, LIVE_FIRST_ATTEMPTS, REPLAY_FIRST_ATTEMPTS, RETRIES } from "./waiting-order.ts";

const WRITER_PATIENCE_MS = 2_000;

/** Raises them to the subscription's first rows, and never past a row that has yet to commit. */
export async function raiseWatermarks(db: Database, subscriptionId: number): Promise<void> {
  const { sql } = db;
  const readLimits = sql<{ id: number; time: string }[]>`
    select coalesce((select id from webhookflow.work where id > finished.id order by id desc limit 1), id) as id,
      now() - interval '1 s' as time
    from (select coalesce(max(id), 0) as id from webhookflow.deliveries) as finished`;
  const limits = onlyRow((await runByIndex(sql, [readLimits]))[0]);
  const giveUpAt = Date.now() + WRITER_PATIENCE_MS;
  if (!(await outlastWriters(db, "work", () => Date.now() > giveUpAt))) return;

  const raise = sql`
    update webhookflow.subscription_states as state set
      live_watermark = least(${limits.id}, (select id ${sql.unsafe(`${LIVE_FIRST_ATTEMPTS} ${IN_TURN}`)} limit 1)),
      replay_watermark = least(${limits.id}, (select id ${sql.unsafe(`${REPLAY_FIRST_ATTEMPTS} ${IN_TURN}`)} limit 1)),
      retry_watermark = least(
        ${limits.time}::timestamptz, (select retry_at ${sql.unsafe(RETRIES)} order by retry_at limit 1)
      )
    where subscription_id = ${subscriptionId}`;
  await runByIndex(sql, [raise]);
  await raiseSignalWatermark(db, subscriptionId, () => Date.now() > giveUpAt);
}

/** Resets those that hide a row, as they could after a clock is set back. Returns their subscriptions. */
export async function repairWatermarks({ sql }: Database): Promise<number[]> {
  const own = sql`from webhookflow.work where subscription_id = state.subscription_id`;
  const repair = sql<{ subscriptionId: number }[]>`
    update webhookflow.subscription_states as state
    set live_watermark = default, replay_watermark = default, retry_watermark = default
    where retry_watermark > '-infinity' and (
      live_watermark > (select id ${own} and retry_at is null and (replay_id is not null) <= false ${sql.unsafe(IN_TURN)} limit 1)
      or replay_watermark > (select id ${own} and retry_at is null and (replay_id is not null) >= true ${sql.unsafe(IN_TURN)} limit 1)
      or retry_watermark > (select retry_at ${own} and retry_at is not null order by retry_at limit 1)
    )
    returning subscription_id`;
  const repairSchedules = sql<{ subscriptionId: number }[]>`
    update webhookflow.schedules as schedule set key_watermark = default, signal_watermark = default
    where key_watermark > (
        select due_at from webhookflow.delivery_keys where subscription_id = schedule.subscription_id and due_at is not null
        order by due_at limit 1
      )
      or signal_watermark > (
        select id from webhookflow.key_signals where subscription_id = schedule.subscription_id order by id limit 1
      )
    returning subscription_id`;
  const repaired = await runByIndex(sql, [repair, repairSchedules]);
  return repaired.flat().map(({ subscriptionId }) => subscriptionId);
}
