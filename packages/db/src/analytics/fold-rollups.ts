import type { Database } from "../connection/database.ts";
import { takeTurn } from "../take-turn.ts";

const BATCH_ROWS = 10_000;

/**
 * Moves a batch of deltas into their minute, hour and day buckets, and says whether more are waiting.
 * Readers add the two tables together, so no answer depends on when, or whether, this runs.
 */
export async function foldRollups({ sql }: Database): Promise<boolean> {
  return sql.begin(async (tx) => {
    if (!(await takeTurn(tx, "rollups"))) return false;
    // Statistics mostly find this table empty, and a scan would compare each row with the whole batch.
    await tx`select set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`;
    const [fold] = await tx<{ moved: number; emptied: string[] }[]>`
      with moved as (
        delete from webhookflow.rollup_deltas
        where ctid = any(array(select ctid from webhookflow.rollup_deltas limit ${BATCH_ROWS}))
        returning *
      ), netted as (
        select kind, bucket, source, event_type, subscription_id, status,
          sum(count) as count, sum(total_ms) as total_ms, sum(histogram) as histogram
        from moved group by 1, 2, 3, 4, 5, 6
        having (sum(count), sum(total_ms), sum(histogram)) <> (0, 0, 0)
      ), written as (
        insert into webhookflow.rollups as kept (bucket_seconds, by_type, kind, bucket, source, event_type,
          subscription_id, status, count, total_ms, histogram)
        select seconds, by_type, kind, date_bin(seconds * interval '1 second', bucket, 'epoch'), source,
          case when by_type then event_type else '' end, subscription_id, status,
          sum(count), sum(total_ms), sum(histogram)
        from netted, (values (60), (3600), (86400)) sizes (seconds), (values (true), (false)) levels (by_type)
        group by 1, 2, 3, 4, 5, 6, 7, 8
        on conflict on constraint rollups_key do update set
          count = kept.count + excluded.count,
          total_ms = kept.total_ms + excluded.total_ms,
          histogram = kept.histogram + excluded.histogram
        returning ctid, (count, total_ms, histogram) = (0, 0, 0) as empty
      )
      select (select count(*) from moved) as moved, array(select ctid::text from written where empty) as emptied`;
    if (fold?.emptied.length) {
      await tx`delete from webhookflow.rollups where ctid = any(${fold.emptied}::text[]::tid[])`;
    }
    return fold?.moved === BATCH_ROWS;
  });
}
