import fc from "fast-check";
import { expect, test } from "vitest";
import { timeseriesQuerySchema } from "../api/analytics.ts";
import { coverRange, INTERVAL_MS, splitRange, toTimeRange } from "./buckets.ts";
import { addPacked, percentilesOf } from "./histogram.ts";
import { chooseBuckets, findExcess } from "./timeseries.ts";

const now = new Date("2026-03-10T12:34:56Z");
const choose = (query) => chooseBuckets(timeseriesQuerySchema.parse(query), now);

test("buckets and raw ends tile any range, with no gap and no overlap", () => {
  const length = fc.oneof(...[1e5, 1e7, 1e10].map((max) => fc.integer({ min: 1, max })));
  fc.assert(
    fc.property(fc.integer({ min: -1e12, max: 2e12 }), length, (from, ms) => {
      const { whole, ends } = splitRange({ from, to: from + ms }, "minute");
      const runs = coverRange(whole);
      expect(runs.length).toBeLessThanOrEqual(5);
      for (const run of runs) {
        expect([run.from, run.to].every((edge) => edge % INTERVAL_MS[run.interval] === 0)).toBe(true);
      }
      let reached = from;
      for (const part of [...runs, ...ends].sort((a, b) => a.from - b.from)) {
        expect(part.from - reached).toBeCloseTo(0);
        reached = part.to;
      }
      expect(reached - from).toBe(ms);
    }),
    { seed: 1 },
  );
});

test("a range with no ends needs only day buckets", () => {
  expect(splitRange(toTimeRange({}), "minute").ends).toEqual([]);
  expect(coverRange(toTimeRange({})).map(({ interval }) => interval)).toEqual(["day"]);
});

test("percentiles go by nearest rank over merged histograms", () => {
  const histogram = [];
  expect(percentilesOf(histogram)).toBeNull();
  addPacked(histogram, "50");
  addPacked(histogram, String(45n * 10n ** 12n + 5n * 10n ** (12n * 49n)));
  expect(percentilesOf(histogram)).toEqual({ p50: 0, p95: 1, p99: 97.02 });
});

test("a time series defaults to the last day by the hour, and never runs into the future", () => {
  const lastDay = { from: Date.parse("2026-03-09T12:00Z"), to: Date.parse("2026-03-10T13:00Z") };
  expect(choose({})).toEqual({ ...lastDay, interval: "hour" });
  expect(choose({ to: "9999-12-31" })).toEqual({ ...lastDay, interval: "hour" });
  expect(choose({ from: "2026-03-10T12:00" }).interval).toBe("minute");
  expect(choose({ from: "2026-01-01" }).interval).toBe("day");
});

test("more series leave room for fewer points", () => {
  const excess = (query) => findExcess(choose(query), timeseriesQuerySchema.parse(query));
  expect(excess({ interval: "minute" })).toBeNull();
  expect(excess({ interval: "minute", groupBy: "source" })).toContain(
    "1441 points a series, and at most 909",
  );
});
