export interface BatcherOptions<Item, Result> {
  /** Gives one result for each item, in their order. */
  run(items: Item[]): Promise<Result[]>;
  maxItems: number;
  /** A batch stops growing at `max`, though it always takes one item. */
  weight?: { of(item: Item): number; max: number };
  /** Whether an error may be one item's fault. The items are then run singly, so that it fails alone. */
  isItemError?(error: unknown): boolean;
  /** After each batch, a rest of `ms`, which ends early when so many items wait, or an urgent one. */
  rest?: { ms: number; untilItems: number; isUrgent(item: Item): boolean };
}

interface Waiting<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/**
 * Lets concurrent callers share one statement. Nothing waits to be joined: a batch is whatever arrived while the
 * last one ran, so an idle caller waits for nothing and batches grow with the load.
 */
export function createBatcher<Item, Result>(
  options: BatcherOptions<Item, Result>,
): (item: Item) => Promise<Result> {
  const { run, maxItems, weight, isItemError, rest } = options;
  const waiting: Waiting<Item, Result>[] = [];
  let running = false;
  let endRest: (() => void) | undefined;

  function takeBatch(): Waiting<Item, Result>[] {
    let size = 0;
    let total = 0;
    for (const { item } of waiting) {
      total += weight?.of(item) ?? 0;
      if (size === maxItems || (size > 0 && weight && total > weight.max)) break;
      size += 1;
    }
    return waiting.splice(0, size);
  }

  async function settle(batch: Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await run(batch.map(({ item }) => item));
      for (const [index, { resolve }] of batch.entries()) resolve(results[index] as Result);
    } catch (error) {
      if (batch.length > 1 && isItemError?.(error)) for (const one of batch) await settle([one]);
      else for (const { reject } of batch) reject(error);
    }
  }

  function takeRest(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms);
      endRest = () => resolve(clearTimeout(timer));
    });
  }

  async function drain(): Promise<void> {
    while (waiting.length > 0) {
      await settle(takeBatch());
      if (rest && waiting.length < rest.untilItems && !waiting.some(({ item }) => rest.isUrgent(item)))
        await takeRest(rest.ms);
    }
    running = false;
  }

  return (item) =>
    new Promise((resolve, reject) => {
      waiting.push({ item, resolve, reject });
      if (rest && (waiting.length === rest.untilItems || rest.isUrgent(item))) endRest?.();
      if (running) return;
      running = true;
      // Callers in the same turn of the event loop join the first batch.
      setImmediate(drain);
    });
}
