import { setTimeout as sleep } from "node:timers/promises";

export interface Repetition {
  everyMs: number;
  until: AbortSignal;
  onError(error: unknown): void;
}

/** Runs `task` now, and again after each pause; with no pause when it returns true. Ends with its last run. */
export async function repeat(
  { everyMs, until, onError }: Repetition,
  task: () => Promise<unknown>,
): Promise<void> {
  while (!until.aborted) {
    const again = await task().catch(onError);
    if (again !== true) await sleep(everyMs, null, { signal: until }).catch(() => {});
  }
}
