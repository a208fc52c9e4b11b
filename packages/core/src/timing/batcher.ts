export interface BatcherOptions<Item, Result> {
  /** Gives one result for each item, in their order. */
  run(items: Item[]): Promise<Result[]>;
  maxItems: number;
  /** A batch stops growing at `max`, though it always takes one item. */
  weight?: { of(item: Item): number; max: number };
  /** Whether an error may be one item's fault. The items are then run singly, so that it fails alone. */
  isItemError?(error: unknown): boolean;
  /** While the load is light, so many batches may run side by side, in no order. Default: 1. */
  overlap?: number;
  /** After each batch, a rest of `ms`, which ends early when so many items wait, or an urgent one. */
  rest?: { ms: number; untilItems: number; isUrgent(item: Item): boolean };
}

/** With batches no larger than this, there is little to share and no reason to wait for it. */
const LIGHT_BATCH_ITEMS = 2;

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
  const { run, maxItems, weight, isItemError, overlap = 1, rest } = options;
  const waiting: Waiting<Item, Result>[] = [];
  let running = 0;
  let allowed = overlap;
  let endRest: (() => void) | undefined;

  function takeBatch(): Waiting<Item, Result>[] {
    let size = 0;
    let total = 0;
    for (const { item } of waiting) {
      total += weight?.of(item) ?? 0;
      if (size === maxItems || (size > 0 && weight && total > weight.max)) break;
      size += 1;
    }
    allowed = size > LIGHT_BATCH_ITEMS ? 1 : overlap;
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
    while (waiting.length > 0 && running <= allowed) {
      await settle(takeBatch());
      if (rest && waiting.length < rest.untilItems && !waiting.some(({ item }) => rest.isUrgent(item)))
        await takeRest(rest.ms);
    }
    running -= 1;
  }

  return (item) =>
    new Promise((resolve, reject) => {
      waiting.push({ item, resolve, reject });
      if (rest && (waiting.length === rest.untilItems || rest.isUrgent(item))) endRest?.();
      if (running >= allowed) return;
      running += 1;
      // Callers in the same turn of the event loop join the first batch.
      setImmediate(drain);
    });
}
