import type { Database } from "../connection/database.ts";
import type { DueDelivery } from "./load-deliveries.ts";
import { changeDeliveries } from "./settle-events.ts";

/** Passes deliveries from their jobs or claims to their subscriptions' lanes. It costs them no attempt. */
export async function holdDeliveries({ sql }: Database, deliveries: DueDelivery[]): Promise<void> {
  const ids = deliveries.map(({ id }) => id);
  await changeDeliveries(
    sql,
    deliveries.map(({ event }) => event.id),
    sql`
      update webhookflow.deliveries as delivery set status = 'HELD', job_key = null, claimed_until = null
      from unnest(
        ${ids}::bigint[],
        ${deliveries.map(({ attemptCount }) => attemptCount)}::int[],
        ${deliveries.map(({ owner }) => owner === "claim")}::boolean[]
      ) as given(id, attempt_count, claimed)
      where delivery.id = any(${ids}::bigint[]) and finished_at is null
        and (delivery.id, delivery.attempt_count, claimed_until is not null) = (given.id, given.attempt_count, claimed)`,
  );
}
