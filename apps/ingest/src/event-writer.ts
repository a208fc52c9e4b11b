import { createBatcher } from "@webhookflow/core/timing/batcher";
import { isDataError } from "@webhookflow/db/connection/data-error";
import { acceptEvents, type NewEvent, type Receipt } from "@webhookflow/db/ingest/accept-events";
import type { Services } from "@webhookflow/runtime/services";
import { createAnnouncer } from "./announcer.ts";

const MAX_BATCH_EVENTS = 128;
const MAX_BATCH_BYTES = 512 * 1024;
const WRITES_AT_ONCE = 3;
/** A statement that outlasts its senders by this much is given up, so that later ones get their turn. */
const STATEMENT_GRACE_MS = 3_000;

export interface Write {
  event: NewEvent;
  /** The cached configuration that it was matched against; null when that is known to be fresh. */
  version: number | null;
  /** When its sender gets a 503, after which it need not be stored. */
  deadline: number;
}

/** Resolves once the event is committed. Null: nothing was stored, as its version or its time had passed. */
export type EventWriter = (write: Write) => Promise<Receipt | null>;

/** Group commit: requests that arrive during one write share the next. */
export function createEventWriter({ db, queue }: Pick<Services, "db" | "queue">): EventWriter {
  const announce = createAnnouncer(queue);

  async function commit(writes: Write[]): Promise<(Receipt | null)[]> {
    const now = Date.now();
    const awaited = writes.filter(({ deadline }) => deadline > now);
    if (awaited.length === 0) return writes.map(() => null);

    const versions = awaited.flatMap(({ version }) => version ?? []);
    const acceptance = await acceptEvents(
      db,
      versions.length > 0 ? Math.min(...versions) : null,
      awaited.map(({ event }) => event),
      Math.max(...awaited.map(({ deadline }) => deadline)) - now + STATEMENT_GRACE_MS,
    );
    if (acceptance) announce(acceptance.sendable);
    const receipts = new Map(awaited.map((write, index) => [write, acceptance?.receipts[index]]));
    return writes.map((write) => receipts.get(write) ?? null);
  }

  const newBatcher = (overlap = 1): EventWriter =>
    createBatcher({
      run: commit,
      maxItems: MAX_BATCH_EVENTS,
      weight: { of: ({ event }) => event.body.length, max: MAX_BATCH_BYTES },
      isItemError: isDataError,
      overlap,
    });
  // Large bodies have a line of their own, so that ordinary webhooks never wait behind them. So do second
  // tries, which must not be turned back again for the sake of others in their batch.
  const [ordinary, secondTries, large] = [newBatcher(WRITES_AT_ONCE), newBatcher(), newBatcher()];

  return (write) => {
    if (write.event.body.length > MAX_BATCH_BYTES) return large(write);
    return write.version === null ? secondTries(write) : ordinary(write);
  };
}
