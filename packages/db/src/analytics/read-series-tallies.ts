import { type BucketRun, INTERVAL_MS } from "@webhookflow/core/analytics/buckets";
import { countsEvents, type SeriesTally } from "@webhookflow/core/analytics/timeseries";
import type { TimeseriesQuery } from "@webhookflow/core/api/analytics";
import type { Database } from "../connection/database.ts";
import { rollupRows, tallyColumns } from "./rollup-rows.ts";

const GROUP_COLUMNS = { source: "source", eventType: "event_type", subscription: "subscription_id" };

/** The busiest groups come first. Those past `limit` are summed here, so that they never leave the database. */
export async function readSeriesTallies(
  { sql }: Database,
  buckets: BucketRun,
  query: TimeseriesQuery,
): Promise<SeriesTally[]> {
  const { groupBy, limit, source, eventType, subscriptionId } = query;
  const rows = rollupRows(sql, {
    range: buckets,
    largestBucket: buckets.interval,
    kinds: countsEvents(query) ? ["event", "delivery", "attempt"] : ["delivery", "attempt"],
    byType: groupBy === "eventType",
    source,
    eventType,
    subscriptionIds: subscriptionId === undefined ? undefined : [subscriptionId],
  });
  const size = INTERVAL_MS[buckets.interval];
  const time = sql`floor(date_part('epoch', bucket) * 1000 / ${size}::float8) * ${size}::float8`;
  if (!groupBy) {
    return sql<SeriesTally[]>`
      select null as key, null as name, ${time} as time, ${tallyColumns(sql)}
      from (${rows}) rolled_up group by time, kind, status`;
  }
  const column = sql(GROUP_COLUMNS[groupBy]);
  const name = sql`(select name from webhookflow.subscriptions where id = busiest.key)`;
  return sql<SeriesTally[]>`
    with rolled_up as (${rows}),
    busiest as (
      select ${column} as key,
        sum(count) filter (where kind = ${countsEvents(query) ? "event" : "delivery"}) as volume
      from rolled_up group by 1 having sum(count) > 0 order by 2 desc nulls last, 1 limit ${limit}
    )
    select busiest.key::text as key, ${groupBy === "subscription" ? name : sql`null`} as name,
      ${time} as time, ${tallyColumns(sql)}
    from rolled_up left join busiest on busiest.key = rolled_up.${column}
    group by busiest.key, volume, time, kind, status having sum(count) <> 0
    order by volume desc nulls last, busiest.key nulls last`;
}
