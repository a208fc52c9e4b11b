import type { Percentiles } from "../api/analytics.ts";

/** Both are fixed by the SQL function `histogram_of`, which writes what this file reads. */
const DIGITS_PER_BIN = 12;
const BIN_RATIO = 1.1;

/** How many durations fell in each bin. Bin 0 is 0 ms, and bin n is centred on 1.1^(n-1) ms. */
export type Histogram = number[];

/** Adds a histogram as PostgreSQL stores it: one long number, with bin 0 in its last digits. */
export function addPacked(histogram: Histogram, packed: string): void {
  for (let bin = 0, end = packed.length; end > 0; bin += 1, end -= DIGITS_PER_BIN) {
    histogram[bin] = (histogram[bin] ?? 0) + Number(packed.slice(Math.max(0, end - DIGITS_PER_BIN), end));
  }
}

/** By nearest rank, as `percentile_disc` has it. Null for an empty histogram. */
export function percentilesOf(histogram: Histogram): Percentiles | null {
  const total = histogram.reduce((sum, count) => sum + count, 0);
  if (total === 0) return null;
  const at = (percent: number): number => {
    let remaining = Math.ceil((total * percent) / 100);
    const bin = histogram.findIndex((count) => {
      remaining -= count;
      return remaining <= 0;
    });
    return bin === 0 ? 0 : Number((BIN_RATIO ** (bin - 1)).toPrecision(4));
  };
  return { p50: at(50), p95: at(95), p99: at(99) };
}
