import type { EventFilters, Subscription } from "../../api/types.ts";
import { formatTime, toWords } from "../../format.ts";

/** A replay's filters in words, by label. Those not set are undefined. */
export function describeFilters(
  filters: EventFilters,
  subscriptions: Subscription[] = [],
): Record<string, string | undefined> {
  const { source, status, eventType, externalId, q, from, to, subscriptionId, deliveryStatus } = filters;
  const subscription = subscriptions.find(({ id }) => id === subscriptionId);
  return {
    "Sent to":
      subscriptionId === undefined
        ? "Each subscription that matches now"
        : (subscription?.name ?? `Subscription ${subscriptionId}`),
    "Latest delivery": deliveryStatus && toWords(deliveryStatus),
    "Event status": status && toWords(status),
    Source: source,
    "Event type": eventType,
    "External ID": externalId,
    "Payload holds": q,
    From: from && formatTime(from),
    Until: to && formatTime(to),
  };
}
