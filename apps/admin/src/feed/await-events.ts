import { setTimeout as sleep } from "node:timers/promises";
import type { FeedPage, FeedQuery } from "@webhookflow/core/api/feed";
import type { Database } from "@webhookflow/db/connection/database";
import { findHighestEventId, listFeedEvents } from "@webhookflow/db/feed/read-feed";
import { outlastWriters } from "@webhookflow/db/table-writers";

const IDLE_POLL_MS = 150;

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
      if (!(await outlastWriters(db, "events", isOver))) {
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
