import { type SQL, sql } from "drizzle-orm";
import { deliveries } from "../schema/deliveries.ts";

/** Holds for the row of `deliveries` that counts for its event and subscription: no replay has followed it. */
export const isLatestDelivery: SQL<boolean> = sql`not exists (
  select from ${deliveries} newer
  where newer.event_id = deliveries.event_id
    and newer.subscription_id = deliveries.subscription_id
    and newer.id > deliveries.id)`;
