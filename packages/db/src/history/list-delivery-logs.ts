import type { DeliveryLogView } from "@webhookflow/core/api/deliveries";
import { encodeIdCursor, type Page, type PageRequest, toPage } from "@webhookflow/core/api/pagination";
import { and, eq } from "drizzle-orm";
import { afterCursor, type Executor, eqIfGiven, inPageOrder } from "../querying.ts";
import { deliveryLogs } from "../schema/deliveries.ts";

/** Logs are indexed by event alone, so one delivery's are found through its event. */
export async function listDeliveryLogs(
  orm: Executor,
  { eventId, deliveryId }: { eventId: number; deliveryId?: number },
  page: PageRequest,
): Promise<Page<DeliveryLogView>> {
  const rows = await orm
    .select()
    .from(deliveryLogs)
    .where(
      and(
        eq(deliveryLogs.eventId, eventId),
        eqIfGiven(deliveryLogs.deliveryId, deliveryId),
        afterCursor(deliveryLogs.id, page),
      ),
    )
    .orderBy(inPageOrder(deliveryLogs.id, page))
    .limit(page.limit + 1);
  return toPage(rows, page.limit, encodeIdCursor);
}
