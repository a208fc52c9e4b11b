import { splitRange, toTimeRange } from "@webhookflow/core/analytics/buckets";
import { type Tally, toSummary } from "@webhookflow/core/analytics/figures";
import type { Summary } from "@webhookflow/core/api/analytics";
import type { Database } from "../connection/database.ts";
import { rollupRows, within } from "./rollup-rows.ts";

/** Exact to the millisecond: roll-ups for the whole minutes, and raw rows for the rest at each end. */
export async function readSummary({ sql }: Database, range: { from?: Date; to?: Date }): Promise<Summary> {
  const { whole, ends } = splitRange(toTimeRange(range), "minute");
  const rows = ends.reduce(
    (rows, end) => sql`
      ${rows} union all
      select 'event', source, status::text, count(*), 0 from webhookflow.events
      where ${within(sql, "received_at", end)} group by source, status
      union all
      select 'attempt', '', case when success then 'SUCCESS' else 'FAILURE' end, count(*), sum(duration_ms)
      from webhookflow.delivery_logs where ${within(sql, "attempted_at", end)} group by success`,
    sql`
      select kind, source, status, count, total_ms
      from (${rollupRows(sql, { range: whole, kinds: ["event", "attempt"] })}) rolled_up`,
  );
  return toSummary(
    await sql<(Tally & { source: string })[]>`
      select kind, source, status, sum(count)::bigint as count, sum(total_ms)::bigint as total_ms
      from (${rows}) tallies group by kind, source, status order by source`,
  );
}
