export type Defer = (cleanUp: () => unknown) => void;

/** Runs `work`, then what it deferred, last first, so that no server outlives it. */
export async function withScope<Result>(work: (defer: Defer) => Promise<Result>): Promise<Result> {
  const cleanUps: (() => unknown)[] = [];
  try {
    return await work((cleanUp) => cleanUps.push(cleanUp));
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  }
}
