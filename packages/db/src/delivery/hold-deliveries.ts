import { type Database, sqlOf } from "../database.ts";
import type { DueDelivery } from "./load-deliveries.ts";
import { changeDeliveries } from "./settle-events.ts";

/** Passes deliveries from their jobs or claims to their subscriptions' lanes. It costs them no attempt. */
export async function holdDeliveries(db: Database, deliveries: DueDelivery[]): Promise<void> {
  await db.orm.transaction((tx) =>
    changeDeliveries(
      tx,
      deliveries.map(({ event }) => event.id),
      () =>
        sqlOf(tx)`
          update webhookflow.deliveries as delivery set status = 'HELD', job_key = null, claimed_until = null
          from unnest(
            ${deliveries.map(({ id }) => id)}::bigint[],
            ${deliveries.map(({ attemptCount }) => attemptCount)}::int[],
            ${deliveries.map(({ owner }) => owner === "claim")}::boolean[]
          ) as given(id, attempt_count, claimed)
          where (delivery.id, delivery.attempt_count) = (given.id, given.attempt_count)
            and finished_at is null and (claimed_until is not null) = claimed`.execute(),
    ),
  );
}
