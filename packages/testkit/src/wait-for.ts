import { setTimeout as sleep } from "node:timers/promises";

export interface WaitOptions {
  timeoutMs?: number;
  intervalMs?: number;
  /** Names what was awaited in the error. Default: the source of `check`. */
  what?: string;
}

/** Calls `check` until it gives something other than false, null or undefined. A throw counts as "not yet". */
export async function waitFor<T>(
  check: () => T | Promise<T>,
  { timeoutMs = 45_000, intervalMs = 50, what = check.toString() }: WaitOptions = {},
): Promise<Exclude<T, false | null | undefined>> {
  const deadline = Date.now() + timeoutMs;
  for (; ; await sleep(intervalMs)) {
    let cause: unknown;
    try {
      const value = await check();
      if (value !== false && value !== null && value !== undefined)
        return value as Exclude<T, false | null | undefined>;
    } catch (error) {
      cause = error;
    }
    if (Date.now() > deadline)
      throw new Error(`Gave up after ${timeoutMs} ms of waiting for ${what}`, { cause });
  }
}
