import type { DeliveryFilters } from "../../api/types.ts";
import { readId, readText } from "../../search-params.ts";
import { DELIVERY_STATUSES } from "../../ui/status.tsx";

/** The URL names its filters as the API does. A value that makes no sense is left out. */
export function readDeliveryFilters(search: Record<string, unknown>): DeliveryFilters {
  return {
    key: readText(search.key),
    subscriptionId: readId(search.subscriptionId),
    status: DELIVERY_STATUSES.find((status) => status === search.status),
  };
}
