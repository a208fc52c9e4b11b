import type { Database } from "../connection/database.ts";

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
