import { burstEndsAt, debounce } from "./debounce.ts";
import { NO_KEY } from "./find-key.ts";
import type { Rules } from "./rules.ts";
import type { Burst, KeyInTurn, Skip, Turn, Waiting } from "./turn.ts";
import { isOlder } from "./version.ts";

/** How soon to look again at a batch that is held. */
const BATCH_RECHECK_MS = 1_000;

export interface Offer {
  delivery: Waiting;
  stale: boolean;
  /** When it goes even in a batch that is not full. */
  sendBy: number;
}

/** What one key could send now, if the rate limits and the room allow. */
export interface KeyOffers {
  key: KeyInTurn;
  offers: Offer[];
  skips: Map<Waiting, Skip>;
  burst: Burst | null;
  /** When another of its deliveries becomes ready. Infinite if none does, or only once a claim has ended. */
  nextAt: number;
  /** It has room for more than was read, and may have more. */
  mayHaveMore: boolean;
}

/** Applies a key's own rules: debounce, delay, versions, order and concurrency. */
export function findOffers(key: KeyInTurn, rules: Rules, turn: Turn): KeyOffers {
  const { burst, skips }: Pick<KeyOffers, "burst" | "skips"> =
    rules.debounce && key.key !== NO_KEY
      ? debounce(key.live, key.burst, rules)
      : { burst: null, skips: new Map() };
  const isBurstCut = skips.size > 0 && key.live.length === turn.depth;
  const lines = [key.retries, key.live, key.bulkReplays];
  for (const line of lines)
    for (const delivery of line) if (delivery.skip) skips.set(delivery, delivery.skip);

  const result: KeyOffers = { key, offers: [], skips, burst, nextAt: Infinity, mayHaveMore: isBurstCut };
  const capacity = capacityOf(key, rules);
  // The event that is kept so far may not be the last.
  if (capacity <= 0 || isBurstCut) return result;

  const readyAt = (delivery: Waiting): number => findReadyAt(delivery, burst, rules, turn);
  const isCut = (line: Waiting[]): boolean =>
    line.length === turn.depth && line.every((one) => readyAt(one) <= turn.now);
  const queue = rules.ordered
    ? inOrder(key, turn, (one) => skips.has(one) || readyAt(one) <= turn.now)
    : anyOrder(key, turn, isCut);
  let newest = { version: key.newestVersion, id: key.newestDeliveryId };
  for (const delivery of queue) {
    if (skips.has(delivery)) continue;
    const at = readyAt(delivery);
    if (at > turn.now) {
      result.nextAt = Math.min(result.nextAt, at);
      continue;
    }
    // A batch that was tried is sent again as it was, so nothing is added to it or skipped.
    if (delivery.batchId && rules.ordered && result.offers.length > 0) return result;
    const stale = !delivery.batchId && isOlder(delivery.version, newest.version);
    if (stale && rules.onStale === "skip") {
      skips.set(delivery, { reason: "stale", replacedById: newest.id });
      continue;
    }
    if (!stale && !delivery.batchId && delivery.version)
      newest = { version: delivery.version, id: delivery.id };
    const waitMs =
      delivery.retryAt === null && !delivery.batchId ? (rules.batch?.maxWaitSeconds ?? 0) * 1000 : 0;
    result.offers.push({ delivery, stale, sendBy: at + waitMs });
    if (result.offers.length === capacity || (delivery.batchId && rules.ordered)) return result;
  }
  result.mayHaveMore =
    lines.some(isCut) || (rules.ordered && queue.length >= turn.depth && result.nextAt === Infinity);
  return result;
}

/** How many more deliveries it may have claimed. */
function capacityOf({ claimed }: KeyInTurn, { ordered, batch, keyMaxConcurrency }: Rules): number {
  const sending = claimed?.sending ?? 0;
  if (!ordered) return (keyMaxConcurrency ?? Infinity) - sending;
  if (sending > 0) return 0;
  return batch ? batch.maxSize : 1;
}

function findReadyAt(delivery: Waiting, burst: Burst | null, rules: Rules, turn: Turn): number {
  const { id, batchId, retryAt, createdAt } = delivery;
  if (batchId && turn.heldBatches.includes(batchId)) return turn.now + BATCH_RECHECK_MS;
  if (retryAt !== null) return retryAt;
  const delayMs = rules.delaySeconds * 1000;
  if (burst?.deliveryId === id && rules.debounce) return burstEndsAt(burst, rules.debounce, delayMs);
  // Times are stored rounded, which can put one a moment ahead of the clock.
  return delayMs > 0 ? createdAt + delayMs : Math.min(createdAt, turn.now);
}

/** Due retries, then new events, then bulk replays. A probe is best made with an event that has not failed yet. */
function anyOrder(key: KeyInTurn, { probing }: Turn, isCut: (line: Waiting[]) => boolean): Waiting[] {
  const { retries, live, bulkReplays } = key;
  const lines = probing ? [live, bulkReplays, retries] : [retries, live, bulkReplays];
  // What was not read of one line comes before the next.
  const cut = lines.findIndex(isCut);
  return (cut < 0 ? lines : lines.slice(0, cut + 1)).flat();
}

/**
 * Its deliveries in the order they were made, up to the first that is not ready. Bulk replays follow once no other
 * delivery is left that has been tried, is in a batch or is ready.
 */
function inOrder(key: KeyInTurn, { depth }: Turn, isReady: (delivery: Waiting) => boolean): Waiting[] {
  const upToFirstUnready = (retries: Waiting[], untried: Waiting[]): Waiting[] => {
    // Past `depth`, one of the two lines may have gaps.
    const line = [...retries, ...untried].sort((a, b) => a.id - b.id).slice(0, depth);
    const first = line.findIndex((delivery) => !isReady(delivery));
    return first < 0 ? line : line.slice(0, first + 1);
  };
  const isBulk = ({ origin }: Waiting): boolean => origin === "bulkReplay";
  const liveRetries = key.retries.filter((retry) => !isBulk(retry));
  const live = upToFirstUnready(liveRetries, key.live);
  if (liveRetries.length > 0 || live.some((one) => one.batchId || isReady(one))) return live;
  return [...live, ...upToFirstUnready(key.retries.filter(isBulk), key.bulkReplays)];
}
