import type { EventFilters } from "@webhookflow/core/api/events";
import type { EventPosition, PageRequest } from "@webhookflow/core/api/pagination";
import { and, type Column, eq, gte, lt, type SQL, sql } from "drizzle-orm";
import { isLatestDelivery } from "../deliveries/latest-delivery.ts";
import { eqIfGiven, inPageOrder } from "../querying.ts";
import { subscriptions } from "../schema/configuration.ts";
import { deliveries } from "../schema/deliveries.ts";
import { events } from "../schema/events.ts";

type Place = Omit<PageRequest<EventPosition>, "limit">;

export function matchesEventFilters(filters: EventFilters): SQL | undefined {
  return and(
    eqIfGiven(events.source, filters.source),
    eqIfGiven(events.status, filters.status),
    eqIfGiven(events.eventType, filters.eventType),
    eqIfGiven(events.externalId, filters.externalId),
    receivedWithin(events.receivedAt, filters),
    hasDelivery(filters),
  );
}

export function receivedWithin(receivedAt: Column, { from, to }: EventFilters): SQL | undefined {
  return and(from && gte(receivedAt, from), to && lt(receivedAt, to));
}

/** A comparison of rows, which PostgreSQL answers by one descent of an index however deep the page is. */
export function afterEventCursor(
  { receivedAt, id }: Record<keyof EventPosition, Column>,
  { cursor, direction }: Place,
): SQL | undefined {
  if (!cursor) return undefined;
  const comparison = direction === "desc" ? sql`<` : sql`>`;
  return sql`(${receivedAt}, ${id}) ${comparison}
    (${cursor.receivedAt.toISOString()}::timestamptz, ${cursor.id}::bigint)`;
}

export function inEventOrder(place: Pick<Place, "direction">): SQL[] {
  return [inPageOrder(events.receivedAt, place), inPageOrder(events.id, place)];
}

function hasDelivery({ subscriptionId, deliveryStatus }: EventFilters): SQL | undefined {
  if (subscriptionId === undefined && deliveryStatus === undefined) return undefined;
  // Naming every subscription lets a rare status be found from the index on (subscription, status).
  const toSubscription =
    eqIfGiven(deliveries.subscriptionId, subscriptionId) ??
    sql`${deliveries.subscriptionId} = any(array(select ${subscriptions.id} from ${subscriptions}))`;
  const inStatus = deliveryStatus && and(eq(deliveries.status, deliveryStatus), isLatestDelivery);
  return sql`exists (select from ${deliveries}
    where ${and(eq(deliveries.eventId, events.id), toSubscription, inStatus)})`;
}
