import type { Database } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";

const BATCH_SIZE = 5_000;

/** Forgets the versions of keys that have had no delivery for `days`. Says whether more may remain. */
export async function purgeIdleKeys({ sql }: Database, days: number): Promise<boolean> {
  const { count } = await sql`
    delete from webhookflow.delivery_keys where ctid = any(array(
      select ctid from webhookflow.delivery_keys where idle_since < now() - ${days} * interval '1 day'
      order by idle_since limit ${BATCH_SIZE} for update skip locked
    ))`;
  return count === BATCH_SIZE;
}

/** A backlog keeps its keys when its schedule is removed, and so leaves signals that no turn will take. */
export async function purgeStraySignals({ sql }: Database): Promise<void> {
  const purge = sql`
    delete from webhookflow.key_signals where subscription_id = any(array(
      select id from webhookflow.subscriptions except select subscription_id from webhookflow.schedules
    ))`;
  await runByIndex(sql, [purge]);
}
