import { TEST_PATIENCE_MS } from "@webhookflow/core/alerts/test-alert";
import { ALERT_SOURCE, type StoredEvent } from "@webhookflow/core/model";
import { findIncident } from "@webhookflow/db/incidents/read-incidents";
import { readAlert } from "@webhookflow/outbound/alerts/notice";
import { incidentTriggeredBy } from "@webhookflow/outbound/alerts/pagerduty";
import { persist, type WorkerContext } from "./worker-context.ts";

/** A retry or a replay can come after its own resolve. Sent then, it would open a page that nothing closes. */
export async function isStalePage(context: WorkerContext, event: StoredEvent): Promise<boolean> {
  if (event.source !== ALERT_SOURCE) return false;
  if (event.eventType === "test") return Date.now() - event.receivedAt.getTime() > TEST_PATIENCE_MS;
  const id = incidentTriggeredBy(readAlert(event.body));
  if (id === undefined) return false;
  const incident = await persist(context, () => findIncident(context.db.orm, id));
  return incident?.resolvedAt !== null;
}
