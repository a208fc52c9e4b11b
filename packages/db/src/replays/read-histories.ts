import type { DeliveryHistory } from "@webhookflow/core/routing/replay-targets";
import type { DeliveryStatus } from "@webhookflow/core/statuses";
import { sql } from "drizzle-orm";
import { ALL_DELIVERIES } from "../history/all-deliveries.ts";
import type { Executor } from "../querying.ts";

/** Returns a way to look up the history of each of these events. */
export async function readHistories(
  orm: Executor,
  eventIds: number[],
): Promise<(eventId: number) => DeliveryHistory> {
  const histories = new Map<number, Map<number, DeliveryStatus>>();
  const rows =
    eventIds.length === 0
      ? []
      : await orm.execute<{ eventId: number; subscriptionId: number; status: DeliveryStatus }>(sql`
          select event_id, subscription_id, status from ${sql.raw(ALL_DELIVERIES)} as delivery
          where event_id in ${eventIds} order by event_id, id`);
  for (const row of rows) {
    histories.set(row.eventId, (histories.get(row.eventId) ?? new Map()).set(row.subscriptionId, row.status));
  }
  return (id) => histories.get(id) ?? new Map();
}
