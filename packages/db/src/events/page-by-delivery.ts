import type { EventFilters } from "@webhookflow/core/api/events";
import type { EventPosition, PageRequest } from "@webhookflow/core/api/pagination";
import { and, eq, type SQL, sql } from "drizzle-orm";
import { isLatestDelivery } from "../deliveries/latest-delivery.ts";
import { inPageOrder } from "../querying.ts";
import { subscriptions } from "../schema/configuration.ts";
import { deliveries } from "../schema/deliveries.ts";
import { events } from "../schema/events.ts";
import { afterEventCursor, receivedWithin } from "./event-conditions.ts";

/** Whether a page is best found from the deliveries: they are filtered, and no index of events has more to say. */
export function isFilteredByDeliveryAlone(filters: EventFilters): boolean {
  const { source, status, eventType, externalId, subscriptionId, deliveryStatus } = filters;
  if ([source, status, eventType, externalId].some((value) => value !== undefined)) return false;
  // Nearly every event has been delivered to someone.
  return subscriptionId !== undefined || (deliveryStatus !== undefined && deliveryStatus !== "DELIVERED");
}

/**
 * Reads a page for each subscription and status that fits, and merges them. A plain query would sort every
 * match, or walk every event until it has enough.
 */
export function isOnPageByDelivery(query: EventFilters & PageRequest<EventPosition>): SQL {
  const { subscriptionId = null, deliveryStatus = null, limit } = query;
  const position = { receivedAt: deliveries.eventReceivedAt, id: deliveries.eventId };
  const direction = query.direction === "desc" ? sql`desc` : sql`asc`;
  const fits = and(
    eq(deliveries.subscriptionId, sql`subscription.id`),
    eq(deliveries.status, sql`wanted`),
    receivedWithin(position.receivedAt, query),
    afterEventCursor(position, query),
    isLatestDelivery,
  );
  return sql`${events.id} = any(array(
    select event_id
    from ${subscriptions} subscription, unnest(enum_range(null::webhookflow.delivery_status)) wanted,
      lateral (
        select event_received_at, event_id from ${deliveries} where ${fits}
        order by ${inPageOrder(position.receivedAt, query)}, ${inPageOrder(position.id, query)} limit ${limit + 1}
      ) page
    where subscription.id = coalesce(${subscriptionId}::bigint, subscription.id)
      and wanted = coalesce(${deliveryStatus}::webhookflow.delivery_status, wanted)
    group by event_received_at, event_id
    order by event_received_at ${direction}, event_id ${direction} limit ${limit + 1}))`;
}
