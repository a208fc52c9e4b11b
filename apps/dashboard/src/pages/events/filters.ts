import type { EventFilters } from "../../api/types.ts";
import { readId, readText } from "../../search-params.ts";
import { DELIVERY_STATUSES, EVENT_STATUSES } from "../../ui/status.tsx";

/** The URL names its filters as the API does. A value that makes no sense is left out. */
export function readEventFilters(search: Record<string, unknown>): EventFilters {
  return {
    q: readText(search.q),
    status: EVENT_STATUSES.find((status) => status === search.status),
    source: readText(search.source),
    subscriptionId: readId(search.subscriptionId),
    deliveryStatus: DELIVERY_STATUSES.find((status) => status === search.deliveryStatus),
    eventType: readText(search.eventType),
    externalId: readText(search.externalId),
    from: readTime(search.from),
    to: readTime(search.to),
  };
}

export function hasFilters(filters: EventFilters): boolean {
  return Object.values(filters).some((value) => value !== undefined);
}

function readTime(value: unknown): string | undefined {
  const text = readText(value) ?? "";
  // As in the API, a time with no zone is in UTC.
  const time = new Date(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
  return Number.isNaN(time.getTime()) ? undefined : time.toISOString();
}
