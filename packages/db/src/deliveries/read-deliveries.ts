import type { DeliveryListQuery, DeliveryView } from "@webhookflow/core/api/deliveries";
import { encodeIdCursor, type Page, toPage } from "@webhookflow/core/api/pagination";
import { holdReasonOf } from "@webhookflow/core/delivery/lane-state";
import { and, asc, eq, type SQL, sql } from "drizzle-orm";
import { afterCursor, type Executor, eqIfGiven, inPageOrder } from "../querying.ts";
import { subscriptions } from "../schema/configuration.ts";
import { deliveries, lanes } from "../schema/deliveries.ts";
import { isLatestDelivery } from "./latest-delivery.ts";

export async function findDelivery(orm: Executor, id: number): Promise<DeliveryView | null> {
  const [found] = await readDeliveries(orm, { where: eq(deliveries.id, id) });
  return found ?? null;
}

export function listEventDeliveries(orm: Executor, eventId: number): Promise<DeliveryView[]> {
  return readDeliveries(orm, { where: eq(deliveries.eventId, eventId) });
}

export async function listDeliveries(orm: Executor, query: DeliveryListQuery): Promise<Page<DeliveryView>> {
  const { eventId, subscriptionId, status } = query;
  const where =
    eventId === undefined && (subscriptionId !== undefined || status !== undefined)
      ? isOnMergedPage(query)
      : and(
          eqIfGiven(deliveries.eventId, eventId),
          eqIfGiven(deliveries.subscriptionId, subscriptionId),
          eqIfGiven(deliveries.status, status),
          afterCursor(deliveries.id, query),
        );
  const found = await readDeliveries(orm, {
    where,
    order: inPageOrder(deliveries.id, query),
    limit: query.limit + 1,
  });
  return toPage(found, query.limit, encodeIdCursor);
}

/**
 * The index is in id order only within one subscription and status. So this reads a page of each pair
 * that fits and merges them, where a plain query would sort or skip rows without bound.
 */
function isOnMergedPage(query: DeliveryListQuery): SQL {
  const direction = query.direction === "desc" ? sql`desc` : sql`asc`;
  const [edge, beyond] = query.direction === "desc" ? [Number.MAX_SAFE_INTEGER, sql`<`] : [0, sql`>`];
  const { subscriptionId = null, status = null, cursor = edge, limit } = query;
  // The range on (status, id) and the order on both leave the planner no other index to choose.
  return sql`${deliveries.id} = any(array(
    select page.id
    from ${subscriptions} s, unnest(enum_range(null::webhookflow.delivery_status)) wanted,
      lateral (
        select d.id from ${deliveries} d
        where d.subscription_id = s.id and d.status between wanted and wanted and d.id ${beyond} ${cursor}
        order by d.status ${direction}, d.id ${direction} limit ${limit + 1}
      ) page
    where s.id = coalesce(${subscriptionId}::bigint, s.id)
      and wanted = coalesce(${status}::webhookflow.delivery_status, wanted)
    order by page.id ${direction} limit ${limit + 1}))`;
}

async function readDeliveries(
  orm: Executor,
  { where, order = asc(deliveries.id), limit }: { where?: SQL; order?: SQL; limit?: number },
): Promise<DeliveryView[]> {
  const { name, ordered, rateLimitPerSecond, maxConcurrency } = subscriptions;
  const query = orm
    .select({
      delivery: deliveries,
      latest: isLatestDelivery,
      subscription: { name, ordered, rateLimitPerSecond, maxConcurrency },
      lane: lanes,
    })
    .from(deliveries)
    .innerJoin(subscriptions, eq(subscriptions.id, deliveries.subscriptionId))
    .innerJoin(lanes, eq(lanes.subscriptionId, deliveries.subscriptionId))
    .where(where)
    .orderBy(order);
  const rows = await (limit === undefined ? query : query.limit(limit));
  return rows.map(({ delivery, latest, subscription, lane }) => ({
    ...delivery,
    latest,
    subscriptionName: subscription.name,
    nextAttemptAt: delivery.finishedAt ? null : delivery.nextAttemptAt,
    holdReason: delivery.status === "HELD" ? holdReasonOf(lane, subscription) : null,
  }));
}
