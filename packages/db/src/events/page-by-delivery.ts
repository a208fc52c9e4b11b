import type { EventFilters } from "@webhookflow/core/api/events";
import type { EventPosition, PageRequest } from "@webhookflow/core/api/pagination";
import { and, type SQL, sql } from "drizzle-orm";
import { isLatest } from "../history/latest-delivery.ts";
import { firstAttemptsShow, showsStatus } from "../history/status-conditions.ts";
import { deliveries } from "../schema/deliveries.ts";
import { events } from "../schema/events.ts";
import { work } from "../schema/work.ts";
import { IN_FLIGHT, RETRIES, SUBSCRIPTIONS } from "../work/waiting-order.ts";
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
  const direction = query.direction === "desc" ? sql`desc` : sql`asc`;
  const wanted = sql`${deliveryStatus}::webhookflow.delivery_status`;
  const inOrder = sql`order by event_received_at ${direction}, event_id ${direction} limit ${limit + 1}`;
  const pageOf = (table: typeof deliveries | typeof work, name: string, inStatus: SQL): SQL => {
    const fits = and(
      sql`subscription_id = state.subscription_id`,
      inStatus,
      receivedWithin(table.eventReceivedAt, query),
      afterEventCursor({ receivedAt: table.eventReceivedAt, id: table.eventId }, query),
      sql.raw(isLatest(name)),
    );
    return sql`(select event_received_at, event_id from ${table} where ${fits} ${inOrder})`;
  };
  const mostShow = firstAttemptsShow(deliveryStatus);
  // Where a subscription holds its backlog, what is pending is retries and the attempts under way.
  const fewPending = sql`${wanted} = 'PENDING' and not ${mostShow} and id = any(array(
    (select id ${sql.raw(RETRIES)} and retry_at > now()) union all (select id ${sql.raw(IN_FLIGHT)})))`;
  return sql`${events.id} = any(array(
    select event_id from ${sql.raw(SUBSCRIPTIONS)} as state, lateral (
      select page.* from unnest(enum_range(null::webhookflow.delivery_status)) as kind,
        lateral ${pageOf(deliveries, "deliveries", sql`status = kind`)} as page
      where kind = coalesce(${wanted}, kind)
      union all ${pageOf(work, "work", sql`${mostShow} and ${showsStatus(deliveryStatus)}`)}
      union all ${pageOf(work, "work", fewPending)}
    ) as page
    where subscription_id = coalesce(${subscriptionId}::bigint, subscription_id)
    group by event_received_at, event_id ${inOrder}))`;
}
