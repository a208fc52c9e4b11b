import type { AlertBody } from "@webhookflow/core/alerts/alert-body";
import { TEST_PATIENCE_MS } from "@webhookflow/core/alerts/test-alert";
import type { SendResult } from "@webhookflow/core/delivery/send-result";
import { isToldOpen } from "@webhookflow/db/alerts/tellings";
import { loadBody } from "@webhookflow/db/work/load-events";
import type { Delivery } from "./claims.ts";
import { persist, type WorkerContext } from "./worker-context.ts";

/** Makes an attempt with `send`, unless later news has overturned the alert. */
export async function sendAlert(
  context: WorkerContext,
  delivery: Delivery,
  send: (delivery: Delivery) => Promise<SendResult | null>,
): Promise<SendResult | null> {
  const { event, eventId, subscription } = delivery;
  const body = event.body ?? (await persist(context, () => loadBody(context.db, eventId)));
  if (!body) return send(delivery);
  const alert: Partial<AlertBody> = JSON.parse(body.toString());
  if (isLateTestPage(delivery) || (await isOverturned(context, alert))) return { kind: "skipped", log: null };

  const result = await send(delivery);
  if (result?.kind !== "unsendable" || !subscription.transform || alert.subscription !== null) return result;
  // A transform may date from when every alert was about a subscription.
  const standIn = { id: 0, name: alert.source?.name ?? "WebhookFlow" };
  return send({
    ...delivery,
    event: { ...event, body: Buffer.from(JSON.stringify({ ...alert, subscription: standIn })) },
  });
}

/** A retry or a replay can come after the next alert about its incident, and would then be the last word. */
async function isOverturned(context: WorkerContext, { incident }: Partial<AlertBody>): Promise<boolean> {
  if (!incident) return false;
  const isOpen = await persist(context, () => isToldOpen(context.db, incident.id));
  return isOpen !== (incident.status === "open");
}

/** Nobody waits any longer to resolve the page that it would open. */
function isLateTestPage({ event, subscription }: Delivery): boolean {
  const isTestPage = subscription.format === "pagerduty" && event.eventType === "test";
  return isTestPage && Date.now() - event.receivedAt.getTime() > TEST_PATIENCE_MS;
}
