const STEP_MS = 100;

/**
 * Calls `onLate` after `ms`, unless the returned function is called first. Time in which this process was busy
 * or frozen is not counted, since the server may well have answered meanwhile.
 */
export function startDeadline(ms: number, onLate: () => void): () => void {
  let left = ms;
  const timer = setInterval(() => {
    left -= STEP_MS;
    if (left > 0) return;
    clearInterval(timer);
    onLate();
  }, STEP_MS);
  return () => clearInterval(timer);
}

/** What `work` gives, or undefined if that takes longer than `ms`. */
export function within<Result>(ms: number, work: Promise<Result>): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const cancel = startDeadline(ms, () => resolve(undefined));
    work.then(resolve, reject).finally(cancel);
  });
}
