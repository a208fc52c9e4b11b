import type { Api, Query } from "./api.ts";
import { findByName } from "./find-by-name.ts";

export interface FilterOptions {
  source?: string;
  status?: string;
  type?: string;
  externalId?: string;
  search?: string;
  since?: string;
  until?: string;
  to?: string;
  deliveryStatus?: string;
}

/** The options by their names in the API. */
export async function toFilters(api: Api, options: FilterOptions): Promise<Query> {
  const { source, status, type, externalId, search, since, until, to, deliveryStatus } = options;
  const subscriptionId = to === undefined ? undefined : (await findByName(api, "subscription", to)).id;
  return {
    source,
    status,
    eventType: type,
    externalId,
    q: search,
    from: since,
    to: until,
    subscriptionId,
    deliveryStatus,
  };
}
