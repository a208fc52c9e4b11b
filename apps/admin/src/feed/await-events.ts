import { setTimeout as sleep } from "node:timers/promises";
import type { FeedPage, FeedQuery } from "@webhookflow/core/api/feed";
import type { Database } from "@webhookflow/db/connection/database";
import { findHighestEventId, listEventWriters, listFeedEvents } from "@webhookflow/db/feed/read-feed";

const IDLE_POLL_MS = 150;
const FIRST_WRITER_POLL_MS = 10;
const SLOWEST_WRITER_POLL_MS = 250;

/** Resolves once the source has events after the cursor, or empty when the wait is over. Holds no connection. */
export async function awaitEvents(
  db: Database,
  { source, after, waitSeconds }: FeedQuery,
  isAbandoned: () => boolean,
): Promise<Omit<FeedPage, "installationId">> {
  const startedAt = Date.now();
  const isOver = (): boolean => isAbandoned() || Date.now() - startedAt >= waitSeconds * 1000;
  let cursor = after ?? null;

  do {
    const readAt = Date.now();
    const upTo = await findHighestEventId(db);
    if (cursor === null || upTo > cursor) {
      if (!(await outlastWriters(db, isOver))) {
        return { events: [], cursor, stalled: !isAbandoned() && readAt - startedAt < IDLE_POLL_MS };
      }
      if (cursor === null) return { events: [], cursor: upTo, stalled: false };
      do {
        const page = await listFeedEvents(db, source, { after: cursor, upTo });
        if (page.events.length > 0) return { ...page, stalled: false };
        cursor = page.cursor;
      } while (cursor < upTo && !isOver());
    }
    await sleep(IDLE_POLL_MS);
  } while (!isOver());
  return { events: [], cursor, stalled: false };
}

/** Waits for the transactions that write to events now, and for no later one. False if time ran out. */
async function outlastWriters(db: Database, isOver: () => boolean): Promise<boolean> {
  let writers = await listEventWriters(db);
  for (let ms = FIRST_WRITER_POLL_MS; writers.length > 0; ms = Math.min(2 * ms, SLOWEST_WRITER_POLL_MS)) {
    if (isOver()) return false;
    await sleep(ms);
    const open = await listEventWriters(db);
    writers = writers.filter((writer) => open.includes(writer));
  }
  return true;
}
