import { existsSync, readFileSync } from "node:fs";

/** Node.js 20 has no call for it. The first number in this file of Linux's is in nanoseconds. */
const SCHEDULER_STATISTICS = "/proc/thread-self/schedstat";
const hasStatistics = existsSync(SCHEDULER_STATISTICS);

/** The CPU time that this thread has had, or the clock where the system does not say. */
export function threadCpuMs(): number {
  if (!hasStatistics) return performance.now();
  return Number.parseInt(readFileSync(SCHEDULER_STATISTICS, "utf8"), 10) / 1e6;
}
