import type { Backlog } from "@webhookflow/core/api/subscriptions";
import { inArray, sql } from "drizzle-orm";
import { backlogRows } from "../analytics/backlog-rows.ts";
import type { Executor } from "../querying.ts";
import { deliveries } from "../schema/deliveries.ts";

/** A subscription with no unfinished delivery has no entry. */
export async function measureBacklogs(
  orm: Executor,
  subscriptionIds: number[],
): Promise<Map<number, Backlog>> {
  const id = sql`subscription_id`.mapWith(Number);
  const rows = await orm
    .select({
      id,
      count: sql`sum(count)`.mapWith(Number),
      oldestAt: sql`min(oldest_at)`.mapWith(deliveries.createdAt),
    })
    .from(sql`(${backlogRows}) backlog`)
    .where(inArray(id, subscriptionIds))
    .groupBy(id);
  return new Map(rows.map(({ id, ...backlog }) => [id, backlog]));
}
