export type Gate = (weight: number, work: () => Promise<void>) => Promise<void>;

/** Runs work in the order given, while the weight under way is below `capacity`. */
export function createGate(capacity: number): Gate {
  const waiting: (() => void)[] = [];
  let load = 0;

  function admit(): void {
    while (load < capacity && waiting.length > 0) waiting.shift()?.();
  }

  return async (weight, work) => {
    await new Promise<void>((enter) => {
      waiting.push(() => {
        load += weight;
        enter();
      });
      admit();
    });
    try {
      await work();
    } finally {
      load -= weight;
      admit();
    }
  };
}
