/** How long anything waits for a queue that may be down. */
export const PATIENCE_MS = 2_000;

/** Settles as `work` does, or rejects after `ms`. The work itself is not stopped. */
export function withDeadline<Result>(work: Promise<Result>, ms = PATIENCE_MS): Promise<Result> {
  return new Promise((resolve, reject) => {
    // After a pause of this process, timers run before the answers that came meanwhile are read.
    const timer = setTimeout(() => setImmediate(() => reject(new Error("The queue timed out"))), ms);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Whether `work` succeeded in time. */
export function succeedsInTime(work: Promise<unknown>, ms = PATIENCE_MS): Promise<boolean> {
  return withDeadline(work, ms).then(
    () => true,
    () => false,
  );
}
