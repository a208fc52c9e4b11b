import type { EventFilters } from "@webhookflow/core/api/events";
import type { EventPosition, PageRequest } from "@webhookflow/core/api/pagination";
import { and, type Column, eq, gte, like, lt, type SQL, sql } from "drizzle-orm";
import { ALL_DELIVERIES } from "../history/all-deliveries.ts";
import { isLatest } from "../history/latest-delivery.ts";
import { eqIfGiven, inPageOrder } from "../querying.ts";
import { subscriptions } from "../schema/configuration.ts";
import { events } from "../schema/events.ts";
import { likePatternOf } from "./type-pattern.ts";

type Place = Omit<PageRequest<EventPosition>, "limit">;

export function matchesEventFilters(filters: EventFilters): SQL | undefined {
  return and(
    eqIfGiven(events.source, filters.source),
    eqIfGiven(events.status, filters.status),
    hasType(filters),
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

function hasType({ eventType }: EventFilters): SQL | undefined {
  if (eventType === undefined) return undefined;
  const pattern = likePatternOf(eventType);
  return pattern === null ? eq(events.eventType, eventType) : like(events.eventType, pattern);
}

function hasDelivery({ subscriptionId, deliveryStatus }: EventFilters): SQL | undefined {
  if (subscriptionId === undefined && deliveryStatus === undefined) return undefined;
  // Naming every subscription lets a rare status be found from the index on (subscription, status).
  const toSubscription =
    subscriptionId === undefined
      ? sql`subscription_id = any(array(select ${subscriptions.id} from ${subscriptions}))`
      : sql`subscription_id = ${subscriptionId}`;
  const inStatus =
    deliveryStatus && sql`delivery.status = ${deliveryStatus} and ${sql.raw(isLatest("delivery"))}`;
  // A finished status cannot be in `work`, whose rows would each be asked for theirs.
  const isFinished =
    deliveryStatus !== undefined && deliveryStatus !== "PENDING" && deliveryStatus !== "HELD";
  return sql`exists (select from ${sql.raw(isFinished ? "webhookflow.deliveries" : ALL_DELIVERIES)} as delivery
    where ${and(sql`delivery.event_id = ${events.id}`, toSubscription, inStatus)})`;
}
