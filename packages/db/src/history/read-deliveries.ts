import type { DeliveryListQuery, DeliveryView } from "@webhookflow/core/api/deliveries";
import { encodeIdCursor, type Page, toPage } from "@webhookflow/core/api/pagination";
import { holdReasonOf } from "@webhookflow/core/delivery/subscription-state";
import type { DeliveryStatus } from "@webhookflow/core/statuses";
import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Executor } from "../querying.ts";
import { subscriptions } from "../schema/configuration.ts";
import { deliveries } from "../schema/deliveries.ts";
import { subscriptionStates } from "../schema/subscription-states.ts";
import { IN_FLIGHT, SUBSCRIPTIONS } from "../work/waiting-order.ts";
import { ALL_DELIVERIES } from "./all-deliveries.ts";
import { isLatest } from "./latest-delivery.ts";
import { firstAttemptsShow, retriesMayShow, showsStatus } from "./status-conditions.ts";

export async function findDelivery(orm: Executor, id: number): Promise<DeliveryView | null> {
  const [found] = await readDeliveries(orm, sql`where id = ${id}`);
  return found ?? null;
}

export function listEventDeliveries(orm: Executor, eventId: number): Promise<DeliveryView[]> {
  return readDeliveries(orm, sql`where event_id = ${eventId}`);
}

export async function listDeliveries(orm: Executor, query: DeliveryListQuery): Promise<Page<DeliveryView>> {
  const { eventId, subscriptionId, status, limit } = query;
  const { direction, afterCursor } = pagePlace(query);
  const fits =
    eventId === undefined && (subscriptionId !== undefined || status !== undefined)
      ? isOnMergedPage(query)
      : and(
          eventId === undefined ? undefined : sql`event_id = ${eventId}`,
          subscriptionId === undefined ? undefined : sql`subscription_id = ${subscriptionId}`,
          status === undefined ? undefined : sql`status = ${status}`,
          afterCursor,
        );
  const found = await readDeliveries(
    orm,
    sql`where ${fits} order by id ${direction} limit ${limit + 1}`,
    direction,
  );
  return toPage(found, limit, encodeIdCursor);
}

function pagePlace({ direction, cursor }: DeliveryListQuery): { direction: SQL; afterCursor: SQL } {
  return direction === "desc"
    ? { direction: sql`desc`, afterCursor: sql`id < ${cursor ?? Number.MAX_SAFE_INTEGER}` }
    : { direction: sql`asc`, afterCursor: sql`id > ${cursor ?? 0}` };
}

/**
 * Each index is in id order only within one subscription and one kind of row. So this reads a page of each kind
 * that fits and merges them, where a plain query would sort or skip rows without bound.
 */
function isOnMergedPage(query: DeliveryListQuery): SQL {
  const { subscriptionId = null, status = null, limit } = query;
  const { direction, afterCursor } = pagePlace(query);
  const wanted = sql`${status}::webhookflow.delivery_status`;
  // A range on the middle column and an order on both leave the planner no other index to choose.
  const finished = sql`
    select id from unnest(enum_range(null::webhookflow.delivery_status)) as kind, lateral (
      select id from webhookflow.deliveries
      where subscription_id = state.subscription_id and status between kind and kind and ${afterCursor}
      order by status ${direction}, id ${direction} limit ${limit + 1}
    ) as page where kind = coalesce(${wanted}, kind)`;
  const inOrder = sql`order by id ${direction} limit ${limit + 1}`;
  const unfinished = [
    [sql`retry_at is null`, firstAttemptsShow(status)],
    [sql`retry_at is not null`, retriesMayShow(status)],
  ].map(
    ([attempted, mayFit]) => sql`
      select id from (values (false), (true)) as kind (replay), lateral (
        select id from webhookflow.work
        where subscription_id = state.subscription_id and ${attempted} and ${afterCursor}
          and (replay_id is not null) between replay and replay and ${showsStatus(status)}
        order by replay_id is not null ${direction}, id ${direction} limit ${limit + 1}
      ) as page where ${mayFit}`,
  );
  const underWay = sql`select id from (select id ${sql.raw(IN_FLIGHT)}) as claim where ${wanted} = 'PENDING' and ${afterCursor}`;
  return sql`id = any(array(
    select id from ${sql.raw(SUBSCRIPTIONS)} as state, lateral (${sql.join([finished, ...unfinished, underWay], sql` union `)}) as page
    where subscription_id = coalesce(${subscriptionId}::bigint, subscription_id) ${inOrder}))`;
}

async function readDeliveries(orm: Executor, selection: SQL, direction = sql`asc`): Promise<DeliveryView[]> {
  const { name, ordered, rateLimitPerSecond, maxConcurrency } = subscriptions;
  const { pausedAt, breakerOpenedAt } = subscriptionStates;
  const rows = await orm
    .select({
      id: sql<number>`delivery.id`,
      eventId: sql<number>`delivery.event_id`,
      subscriptionId: subscriptions.id,
      replayId: sql<number | null>`delivery.replay_id`,
      status: sql<DeliveryStatus>`delivery.status`,
      attemptCount: sql<number>`delivery.attempt_count`,
      createdAt: sql`delivery.created_at`.mapWith(deliveries.createdAt),
      nextAttemptAt: sql`delivery.next_attempt_at`.mapWith(deliveries.createdAt),
      cancelRequested: sql<boolean>`delivery.cancel_requested`,
      finishedAt: sql`delivery.finished_at`.mapWith(deliveries.createdAt),
      latest: sql<boolean>`${sql.raw(isLatest("delivery"))}`,
      subscriptionName: name,
      limits: { ordered, rateLimitPerSecond, maxConcurrency },
      pausedAt,
      breakerOpenedAt,
    })
    .from(sql`(select * from ${sql.raw(ALL_DELIVERIES)} as delivery ${selection}) as delivery`)
    .innerJoin(subscriptions, eq(subscriptions.id, sql`delivery.subscription_id`))
    .innerJoin(subscriptionStates, eq(subscriptionStates.subscriptionId, subscriptions.id))
    .orderBy(sql`delivery.id ${direction}`);
  return rows.map(({ limits, pausedAt, breakerOpenedAt, ...delivery }) => ({
    ...delivery,
    holdReason: delivery.status === "HELD" ? holdReasonOf({ pausedAt, breakerOpenedAt }, limits) : null,
  }));
}
