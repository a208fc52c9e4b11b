import type { EventFilters, EventView } from "@webhookflow/core/api/events";
import {
  type EventPosition,
  encodeEventCursor,
  type Page,
  type PageRequest,
  toPage,
} from "@webhookflow/core/api/pagination";
import { and } from "drizzle-orm";
import type { Executor } from "../querying.ts";
import { events } from "../schema/events.ts";
import { afterEventCursor, inEventOrder, matchesEventFilters } from "./event-conditions.ts";
import { isFilteredByDeliveryAlone, isOnPageByDelivery } from "./page-by-delivery.ts";

export async function listEvents(
  orm: Executor,
  query: EventFilters & PageRequest<EventPosition>,
): Promise<Page<EventView>> {
  const where = isFilteredByDeliveryAlone(query)
    ? isOnPageByDelivery(query)
    : and(matchesEventFilters(query), afterEventCursor(events, query));
  const rows = await orm
    .select()
    .from(events)
    .where(where)
    .orderBy(...inEventOrder(query))
    .limit(query.limit + 1);
  return toPage(rows, query.limit, encodeEventCursor);
}
