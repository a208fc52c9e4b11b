import { coverRange, INTERVAL_MS, type Interval, type TimeRange } from "@webhookflow/core/analytics/buckets";
import type { TallyKind } from "@webhookflow/core/analytics/figures";
import type postgres from "postgres";
import type { Sql } from "../connection/database.ts";
import { likePatternOf } from "../events/type-pattern.ts";
import { CORRECTIONS, SHOWN_STATUS } from "./shown-as.ts";

export interface RollupSelection {
  /** On whole minutes. */
  range: TimeRange;
  largestBucket?: Interval;
  kinds: TallyKind[];
  /** Whether the caller reads `event_type`. */
  byType?: boolean;
  source?: string | undefined;
  eventType?: string | undefined;
  subscriptionIds?: number[] | undefined;
}

/**
 * A subquery over the buckets that cover a range, and the deltas not yet folded into them. One
 * statement sees each delta in exactly one of the two places.
 */
export function rollupRows(sql: Sql, selection: RollupSelection): postgres.Fragment {
  const { range, kinds, source, eventType, subscriptionIds } = selection;
  const byType = selection.byType === true || eventType !== undefined;
  const columns = sql`kind, bucket, source, event_type, subscription_id, status, count, total_ms, histogram`;
  const wanted = sql`
    kind = any(${kinds}::text[])
    ${source === undefined ? sql`` : sql`and source = ${source}`}
    ${eventType === undefined ? sql`` : sql`and ${hasType(sql, eventType)}`}
    ${subscriptionIds === undefined ? sql`` : sql`and subscription_id = any(${subscriptionIds}::bigint[])`}`;
  const stored = coverRange(range, selection.largestBucket).reduce(
    (rows, run) => sql`
      ${rows} union all
      select ${columns} from webhookflow.rollups
      where bucket_seconds = ${INTERVAL_MS[run.interval] / 1000} and by_type = ${byType}
        and ${within(sql, "bucket", run)} and ${wanted}`,
    sql`select ${columns} from webhookflow.rollup_deltas where ${within(sql, "bucket", range)} and ${wanted}`,
  );
  if (!kinds.includes("delivery")) return stored;
  return sql`
    select kind, bucket, source, event_type, subscription_id, ${sql.unsafe(SHOWN_STATUS)} as status, count, total_ms, histogram
    from (${stored}) as stored
    union all
    select ${columns} from (${sql.unsafe(CORRECTIONS)}) as correction where ${within(sql, "bucket", range)} and ${wanted}`;
}

function hasType(sql: Sql, eventType: string): postgres.Fragment {
  const pattern = likePatternOf(eventType);
  return pattern === null ? sql`event_type = ${eventType}` : sql`event_type like ${pattern}`;
}

export function within(sql: Sql, column: string, { from, to }: TimeRange): postgres.Fragment {
  return sql`${sql(column)} >= to_timestamp(${from / 1000}::float8) and ${sql(column)} < to_timestamp(${to / 1000}::float8)`;
}

/** The columns of a `TimedTally`, for a query that groups by kind and status. */
export function tallyColumns(sql: Sql): postgres.Fragment {
  return sql`kind, status, sum(count)::bigint as count, sum(total_ms)::bigint as total_ms,
    sum(histogram)::text as histogram`;
}
