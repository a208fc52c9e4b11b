import type { Backlog } from "@webhookflow/core/api/subscriptions";
import { and, count, inArray, min } from "drizzle-orm";
import type { Executor } from "../querying.ts";
import { deliveries } from "../schema/deliveries.ts";

/** A subscription with no unfinished delivery has no entry. */
export async function measureBacklogs(
  orm: Executor,
  subscriptionIds: number[],
): Promise<Map<number, Backlog>> {
  const rows = await orm
    .select({ id: deliveries.subscriptionId, count: count(), oldestAt: min(deliveries.createdAt) })
    .from(deliveries)
    .where(
      and(
        inArray(deliveries.subscriptionId, subscriptionIds),
        inArray(deliveries.status, ["PENDING", "HELD"]),
      ),
    )
    .groupBy(deliveries.subscriptionId);
  return new Map(rows.map(({ id, ...backlog }) => [id, backlog]));
}
