import { compileGlob } from "@webhookflow/core/routing/glob";
import { isRecovery, type Notice, type StoredAlert } from "./notice.ts";
import { fit } from "./text.ts";

const MAX_SUMMARY = 1024;
const DEAD_LETTER = "delivery.failed";

const SEVERITIES: Record<string, string> = {
  "gateway.degraded": "critical",
  "subscription.behind": "warning",
  [DEAD_LETTER]: "warning",
  test: "info",
};

/** For the Events API v2. A recovery resolves what was triggered under the same key. */
export function toPagerDuty(
  alert: StoredAlert,
  { title, about, message, advice, link }: Notice,
  { routingKey, installationId }: { routingKey: string | null; installationId: string },
): object {
  const address = { routing_key: routingKey, dedup_key: `webhookflow-${installationId}-${topicOf(alert)}` };
  if (resolves(alert)) return { ...address, event_action: "resolve" };
  return {
    ...address,
    event_action: "trigger",
    payload: {
      summary: fit(`${title}: ${message}`, MAX_SUMMARY),
      source: new URL(link.url).hostname,
      severity: SEVERITIES[alert.type] ?? "error",
      timestamp: alert.occurredAt,
      class: alert.type,
      ...(about && { component: about }),
      custom_details: { message, ...(advice && { advice }) },
    },
    client: "WebhookFlow",
    client_url: link.url,
    links: [{ href: link.url, text: link.label }],
  };
}

/** Nothing resolves a dead letter, so it pages only those who asked for it by name. */
export function isWantedByPagerDuty({ type }: StoredAlert, eventTypes: string[]): boolean {
  return type !== DEAD_LETTER || eventTypes.some((pattern) => pattern !== "*" && compileGlob(pattern)(type));
}

function resolves(alert: StoredAlert): boolean {
  const { type, incident } = alert;
  return incident && type !== DEAD_LETTER ? incident.status === "resolved" : isRecovery(alert);
}

function topicOf({ type, incident, subscription }: StoredAlert): string {
  if (type === DEAD_LETTER) return `dead-letters-${subscription?.id}`;
  if (incident) return `incident-${incident.id}`;
  return `${type.startsWith("test") ? "test" : "subscription"}-${subscription?.id}`;
}
