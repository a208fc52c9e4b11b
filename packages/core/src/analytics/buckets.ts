export const INTERVALS = ["minute", "hour", "day"] as const;
export type Interval = (typeof INTERVALS)[number];

export const INTERVAL_MS: Record<Interval, number> = { minute: 60_000, hour: 3_600_000, day: 86_400_000 };

/** Milliseconds since 1970. `from` is inside the range and `to` is not. */
export interface TimeRange {
  from: number;
  to: number;
}

/** A run of whole buckets of one size. */
export interface BucketRun extends TimeRange {
  interval: Interval;
}

/** An end that is not given lies on a day's boundary beyond any stored time. */
export function toTimeRange({ from, to }: { from?: Date; to?: Date }): TimeRange {
  return { from: from?.getTime() ?? Date.parse("0001-01-01"), to: to?.getTime() ?? Date.UTC(10_000, 0) };
}

export function roundOutward({ from, to }: TimeRange, interval: Interval): TimeRange {
  const size = INTERVAL_MS[interval];
  return { from: Math.floor(from / size) * size, to: Math.ceil(to / size) * size };
}

/** The whole buckets inside a range, and what is left over at its ends. */
export function splitRange(range: TimeRange, interval: Interval): { whole: TimeRange; ends: TimeRange[] } {
  const size = INTERVAL_MS[interval];
  const from = Math.ceil(range.from / size) * size;
  const to = Math.floor(range.to / size) * size;
  if (from >= to) return { whole: { from, to: from }, ends: [range].filter(lasts) };
  return {
    whole: { from, to },
    ends: [
      { from: range.from, to: from },
      { from: to, to: range.to },
    ].filter(lasts),
  };
}

/** The fewest buckets, none larger than `largest`, that cover the whole minutes of a range. */
export function coverRange(range: TimeRange, largest: Interval = "day"): BucketRun[] {
  const { whole, ends } = splitRange(range, largest);
  const smaller = INTERVALS[INTERVALS.indexOf(largest) - 1];
  return [
    ...[{ ...whole, interval: largest }].filter(lasts),
    ...(smaller ? ends.flatMap((end) => coverRange(end, smaller)) : []),
  ];
}

function lasts({ from, to }: TimeRange): boolean {
  return from < to;
}
