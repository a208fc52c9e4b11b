import type { DeliveryListQuery, DeliveryView } from "@webhookflow/core/api/deliveries";
import { encodeIdCursor, type Page, toPage } from "@webhookflow/core/api/pagination";
import { storedForms } from "@webhookflow/core/scheduling/find-key";
import { and, type SQL, sql } from "drizzle-orm";
import type { Executor } from "../querying.ts";
import { idsOfKeys, idsOfMergedPage, pagePlace } from "./delivery-pages.ts";
import { readDeliveries } from "./read-deliveries.ts";

/** How many deliveries one search reads, where no index serves all of its filters. */
const SEARCHED = 5_000;

export async function listDeliveries(orm: Executor, query: DeliveryListQuery): Promise<Page<DeliveryView>> {
  const { eventId, subscriptionId, status, key } = query;
  if (eventId === undefined && key !== undefined) return listByKey(orm, storedForms(key), query);
  const isMerged = eventId === undefined && (subscriptionId !== undefined || status !== undefined);
  return readPage(orm, isMerged ? sql`id = any(array(${idsOfMergedPage(query)}))` : fitsAll(query), query);
}

/**
 * Looks among the key's deliveries, and then among those that fit the other filters. If both are many and few fit
 * all, the page is short, and its cursor goes on from the search that got further.
 */
async function listByKey(
  orm: Executor,
  keys: string[],
  query: DeliveryListQuery,
): Promise<Page<DeliveryView>> {
  const wide = { ...query, limit: SEARCHED };
  const searches: [ids: SQL, limit: number][] = [
    [idsOfKeys(keys, query), query.limit],
    [idsOfKeys(keys, wide), SEARCHED],
    [idsOfMergedPage(wide), SEARCHED],
  ];
  const sign = query.direction === "desc" ? -1 : 1;
  let furthest = { id: -sign * Infinity, items: [] as DeliveryView[] };
  for (const [search, limit] of searches) {
    const ids = (await orm.execute<{ id: number }>(search)).map(({ id }) => id);
    const page = await readPage(orm, sql`id = any(${sql.param(ids)}::bigint[]) and ${fitsAll(query)}`, query);
    const reachedId = ids[limit];
    if (page.nextCursor !== null || reachedId === undefined) return page;
    if (sign * reachedId > sign * furthest.id) furthest = { id: reachedId, items: page.items };
  }
  return { items: furthest.items, nextCursor: encodeIdCursor(furthest) };
}

function fitsAll(query: DeliveryListQuery): SQL | undefined {
  const { eventId, subscriptionId, status, key } = query;
  // Written so that they match no index, which could draw the planner away from the ids or the event.
  return and(
    eventId === undefined ? undefined : sql`event_id = ${eventId}`,
    subscriptionId === undefined ? undefined : sql`subscription_id + 0 = ${subscriptionId}`,
    status === undefined ? undefined : sql`status::text = ${status}`,
    key === undefined ? undefined : sql`key = any(${sql.param(storedForms(key))}::text[])`,
    pagePlace(query).afterCursor,
  );
}

async function readPage(
  orm: Executor,
  fits: SQL | undefined,
  query: DeliveryListQuery,
): Promise<Page<DeliveryView>> {
  const { direction } = pagePlace(query);
  const selection = sql`where ${fits} order by id ${direction} limit ${query.limit + 1}`;
  return toPage(await readDeliveries(orm, selection, direction), query.limit, encodeIdCursor);
}
