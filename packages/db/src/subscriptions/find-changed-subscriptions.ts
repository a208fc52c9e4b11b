import { and, gt, isNull } from "drizzle-orm";
import type { Executor } from "../querying.ts";
import { subscriptions } from "../schema/configuration.ts";

/** The ids of those created or changed after a time. */
export async function findChangedSubscriptions(orm: Executor, since: Date): Promise<Set<number>> {
  const rows = await orm
    .select({ id: subscriptions.id })
    .from(subscriptions)
    .where(and(gt(subscriptions.updatedAt, since), isNull(subscriptions.deletedAt)));
  return new Set(rows.map(({ id }) => id));
}
