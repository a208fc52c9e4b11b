export type Defer = (cleanUp: () => unknown) => void;

export interface Scope {
  defer: Defer;
  /** Runs what was deferred, last first, and only once. */
  close(): Promise<void>;
}

export function createScope(): Scope {
  const cleanUps: (() => unknown)[] = [];
  return {
    defer: (cleanUp) => void cleanUps.push(cleanUp),
    async close() {
      for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
    },
  };
}

/** Runs `work`, then what it deferred, so that no server outlives it. */
export function withScope<Result>(work: (defer: Defer) => Promise<Result>): Promise<Result> {
  const { defer, close } = createScope();
  return work(defer).finally(close);
}
