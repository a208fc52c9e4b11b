import type { DeliveryHistory } from "@webhookflow/core/routing/replay-targets";
import type { DeliveryStatus } from "@webhookflow/core/statuses";
import { asc, inArray } from "drizzle-orm";
import type { Executor } from "../querying.ts";
import { deliveries } from "../schema/deliveries.ts";

/** Returns a way to look up the history of each of these events. */
export async function readHistories(
  orm: Executor,
  eventIds: number[],
): Promise<(eventId: number) => DeliveryHistory> {
  const histories = new Map<number, Map<number, DeliveryStatus>>();
  const { eventId, subscriptionId, status } = deliveries;
  const rows =
    eventIds.length === 0
      ? []
      : await orm
          .select({ eventId, subscriptionId, status })
          .from(deliveries)
          .where(inArray(eventId, eventIds))
          .orderBy(asc(eventId), asc(deliveries.id));
  for (const row of rows) {
    histories.set(row.eventId, (histories.get(row.eventId) ?? new Map()).set(row.subscriptionId, row.status));
  }
  return (id) => histories.get(id) ?? new Map();
}
