import type { Series, Timeseries, TimeseriesQuery } from "../api/analytics.ts";
import { type BucketRun, INTERVAL_MS, type Interval, roundOutward } from "./buckets.ts";
import { groupTallies, type TimedTally, toFigures } from "./figures.ts";

const MAX_POINTS_PER_SERIES = 1_500;
const MAX_POINTS = 10_000;

export interface SeriesTally extends TimedTally {
  /** Null without `groupBy`, and for the groups that get no series of their own. */
  key: string | null;
  name: string | null;
  time: number;
}

/** The buckets that a query asks about. Each becomes a point. */
export function chooseBuckets(query: TimeseriesQuery, now: Date): BucketRun {
  // The current bucket belongs in the answer from its first millisecond.
  const to = Math.min(query.to?.getTime() ?? Number.POSITIVE_INFINITY, now.getTime() + 1);
  const from = Math.min(query.from?.getTime() ?? to - INTERVAL_MS.day, to);
  const interval = query.interval ?? suitableInterval(to - from);
  return { ...roundOutward({ from, to }, interval), interval };
}

/** Says why an answer would be too large, or gives null. */
export function findExcess(buckets: BucketRun, { groupBy, limit }: TimeseriesQuery): string | null {
  const points = countPoints(buckets);
  const most = Math.min(MAX_POINTS_PER_SERIES, Math.floor(MAX_POINTS / (groupBy ? limit + 1 : 1)));
  if (points <= most) return null;
  return `gives ${points} points a series, and at most ${most} fit: shorten the range or choose a longer interval`;
}

/** Events belong to no subscription, so a question about subscriptions leaves them out. */
export function countsEvents({ groupBy, subscriptionId }: TimeseriesQuery): boolean {
  return groupBy !== "subscription" && subscriptionId === undefined;
}

/** Series come in the order of their first tally. Each has a point for every bucket, empty or not. */
export function toTimeseries(tallies: SeriesTally[], buckets: BucketRun, query: TimeseriesQuery): Timeseries {
  const { from, to, interval } = buckets;
  const times = Array.from({ length: countPoints(buckets) }, (_, n) => from + n * INTERVAL_MS[interval]);
  const groups = query.groupBy ? groupTallies(tallies, ({ key }) => key) : new Map([[null, tallies]]);
  const series = [...groups].map(([key, group]): Series => {
    const byTime = groupTallies(group, ({ time }) => time);
    return {
      key,
      name: group[0]?.name ?? key ?? (query.groupBy ? "Other" : "All"),
      totals: toFigures(group, countsEvents(query)),
      points: times.map((time) => ({
        time: new Date(time),
        ...toFigures(byTime.get(time) ?? [], countsEvents(query)),
      })),
    };
  });
  return { from: new Date(from), to: new Date(to), interval, series };
}

function suitableInterval(lengthMs: number): Interval {
  if (lengthMs <= 3 * INTERVAL_MS.hour) return "minute";
  return lengthMs <= 14 * INTERVAL_MS.day ? "hour" : "day";
}

function countPoints({ from, to, interval }: BucketRun): number {
  return (to - from) / INTERVAL_MS[interval];
}
