import { ALERT_SOURCE, type EventContent } from "../model.ts";
import type { Alert, Digest } from "./pacing.ts";

const MAX_NAMED_OTHERS = 100;

const PAUSE_CAUSES: Record<string, string> = {
  manual: "by an operator",
  gone: "because it answered 410 Gone",
  failing: "after days of failure",
};

export function toAlertEvent({ digest, others }: Alert): EventContent & { externalId: string } {
  const { error } = digest.details;
  const details = { ...digest.details, ...(typeof error === "string" && { error: withoutSecrets(error) }) };
  const more = others.length > 0 ? ` The same goes for ${others.length} more.` : "";
  const body = {
    type: digest.type,
    message: describe({ ...digest, details }) + more,
    subscription: subscriptionOf(digest),
    count: digest.count,
    firstOccurredAt: digest.firstOccurredAt,
    occurredAt: digest.lastOccurredAt,
    details,
    otherSubscriptionCount: others.length,
    otherSubscriptions: others.slice(0, MAX_NAMED_OTHERS).map(subscriptionOf),
  };
  return {
    source: ALERT_SOURCE,
    eventType: digest.type,
    // A batch is stored in the order of its external ids, and alerts must keep theirs.
    externalId: `alert-${String(digest.lastId).padStart(12, "0")}`,
    headers: [["content-type", "application/json"]],
    signatureHeaders: [],
    query: "",
    body: Buffer.from(JSON.stringify(body)),
  };
}

function describe({ type, subscriptionName, count, details }: Digest): string {
  const name = `"${subscriptionName}"`;
  const cause = details.error ? ` Last error: ${String(details.error).replace(/\.$/, "")}.` : "";
  switch (type) {
    case "delivery.failed":
      return count === 1
        ? `Event ${details.eventId} could not be delivered to ${name}.${cause}`
        : `${count} deliveries to ${name} failed, the latest of event ${details.eventId}.${cause}`;
    case "subscription.unhealthy":
      return `${name} failed ${details.consecutiveFailures} attempts in a row, so its deliveries are held.${cause}`;
    case "subscription.recovered":
      return `${name} is taking deliveries again.`;
    default:
      return `${name} was paused ${PAUSE_CAUSES[String(details.reason)]}.`;
  }
}

function subscriptionOf({ subscriptionId, subscriptionName }: Digest): { id: number; name: string } {
  return { id: subscriptionId, name: subscriptionName };
}

/** Alerts end up in chat rooms. A transform's error may quote the payload, and a URL may hold a token. */
function withoutSecrets(error: string): string {
  if (error.startsWith("The transform")) return "The transform failed; the delivery's log says why";
  return error
    .replace(/, a redirect to .*/s, ", a redirect")
    .replace(/\bhttps?:\/\/\S+/gi, (url) => (URL.canParse(url) ? new URL(url).origin : "a URL"));
}
