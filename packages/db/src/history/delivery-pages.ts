// Queries for the ids on a page of deliveries, and the one after it.
import type { DeliveryListQuery } from "@webhookflow/core/api/deliveries";
import { UNFINISHED_STATUSES } from "@webhookflow/core/routing/replay-warnings";
import { type SQL, sql } from "drizzle-orm";
import { FIRST_BULK_PLACE, PLACE, RETRIES_OF_KEY, UNTRIED_OF_KEY } from "../scheduling/key-lines.ts";
import { IN_FLIGHT, SUBSCRIPTIONS } from "../work/waiting-order.ts";
import { firstAttemptsShow, retriesMayShow, showsStatus } from "./status-conditions.ts";

export function pagePlace({ direction, cursor }: DeliveryListQuery): { direction: SQL; afterCursor: SQL } {
  return direction === "desc"
    ? { direction: sql`desc`, afterCursor: sql`id < ${cursor ?? Number.MAX_SAFE_INTEGER}` }
    : { direction: sql`asc`, afterCursor: sql`id > ${cursor ?? 0}` };
}

/**
 * Each index is in id order only within one subscription and one kind of row. So this reads a page of each kind
 * that fits and merges them, where a plain query would sort or skip rows without bound.
 */
export function idsOfMergedPage(query: DeliveryListQuery): SQL {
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
  return sql`
    select id from ${sql.raw(SUBSCRIPTIONS)} as state, lateral (${sql.join([finished, ...unfinished, underWay], sql` union `)}) as page
    where subscription_id = coalesce(${subscriptionId}::bigint, subscription_id) ${inOrder}`;
}

/** Merges the lines of these keys in the same way. Some of the ids may not fit the query's other filters. */
export function idsOfKeys(keys: string[], query: DeliveryListQuery): SQL {
  const { subscriptionId = null, status, limit, cursor } = query;
  const { direction, afterCursor } = pagePlace(query);
  const [above, below] =
    query.direction === "desc"
      ? [0, cursor ?? Number.MAX_SAFE_INTEGER]
      : [cursor ?? 0, Number.MAX_SAFE_INTEGER];
  const place = sql.raw(PLACE);
  const finished = sql`(
    select id from (select key, delivery_id as id from webhookflow.deliveries_by_key) as listed
    where key = wanted.key and ${afterCursor} order by id ${direction} limit ${limit + 1})`;
  const unfinished = [RETRIES_OF_KEY, UNTRIED_OF_KEY].map(
    (rows) => sql`
      select page.id from (select id as subscription_id, wanted.key from webhookflow.subscriptions) as own,
        (values (0), (${sql.raw(FIRST_BULK_PLACE)})) as line (start), lateral (
          select id ${sql.raw(rows)} and ${place} > start + ${above} and ${place} < start + ${below}
          order by ${place} ${direction} limit ${limit + 1}
        ) as page
      where own.subscription_id = coalesce(${subscriptionId}::bigint, own.subscription_id)`,
  );
  const ofStatus = status && (UNFINISHED_STATUSES.includes(status) ? unfinished : [finished]);
  return sql`
    select id from unnest(${sql.param(keys)}::text[]) as wanted (key),
      lateral (${sql.join(ofStatus ?? [finished, ...unfinished], sql` union all `)}) as page
    order by id ${direction} limit ${limit + 1}`;
}
