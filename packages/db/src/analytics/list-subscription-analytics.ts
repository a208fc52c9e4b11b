import { roundOutward, toTimeRange } from "@webhookflow/core/analytics/buckets";
import { groupTallies, type TimedTally, toDeliveryFigures } from "@webhookflow/core/analytics/figures";
import type { SubscriptionAnalytics, SubscriptionAnalyticsQuery } from "@webhookflow/core/api/analytics";
import type { Page } from "@webhookflow/core/api/pagination";
import type { Database } from "../connection/database.ts";
import { measureBacklogs } from "../subscriptions/measure-backlogs.ts";
import { listSubscriptions } from "../subscriptions/read-subscriptions.ts";
import { rollupRows, tallyColumns } from "./rollup-rows.ts";

export async function listSubscriptionAnalytics(
  db: Database,
  query: SubscriptionAnalyticsQuery,
): Promise<Page<SubscriptionAnalytics>> {
  const { sql, orm, cipher } = db;
  const { items, nextCursor } = await listSubscriptions(orm, cipher, query);
  const subscriptionIds = items.map(({ id }) => id);
  const rows = rollupRows(sql, {
    range: roundOutward(toTimeRange(query), "minute"),
    kinds: ["delivery", "attempt"],
    source: query.source,
    eventType: query.eventType,
    subscriptionIds,
  });
  const [tallies, backlogs] = await Promise.all([
    sql<(TimedTally & { subscriptionId: number })[]>`
      select subscription_id, ${tallyColumns(sql)}
      from (${rows}) rolled_up group by subscription_id, kind, status`,
    measureBacklogs(db, subscriptionIds),
  ]);
  const bySubscription = groupTallies(tallies, ({ subscriptionId }) => subscriptionId);
  return {
    nextCursor,
    items: items.map(({ id, fields }) => ({
      subscriptionId: id,
      name: fields.name,
      ...toDeliveryFigures(bySubscription.get(id) ?? []),
      backlog: backlogs.get(id) ?? { count: 0, oldestAt: null },
    })),
  };
}
