import type { Database } from "../connection/database.ts";
import { planByIds } from "../planning.ts";
import type { DueDelivery } from "./load-deliveries.ts";
import { changeDeliveries } from "./settle-events.ts";

/** A claim that its worker stops renewing runs out after this long. */
export const CLAIM_MS = 12_000;

/** Takes or renews the claim on deliveries whose attempt is under way in this process. */
export async function renewClaims({ sql }: Database, deliveries: DueDelivery[]): Promise<void> {
  const ids = deliveries.map(({ id }) => id);
  await changeDeliveries(
    sql,
    deliveries.map(({ event }) => event.id),
    sql`
      update webhookflow.deliveries as delivery
      set status = 'PENDING', job_key = null, claimed_until = now() + ${CLAIM_MS} * interval '1 ms'
      from unnest(${ids}::bigint[], ${deliveries.map(({ attemptCount }) => attemptCount)}::int[]) as given(id, attempt_count)
      where delivery.id = any(${ids}::bigint[]) and finished_at is null
        and (delivery.id, delivery.attempt_count) = (given.id, given.attempt_count)`,
  );
}

/** Gives the deliveries of workers that died back to their lanes. Returns how many. */
export async function releaseExpiredClaims({ sql }: Database): Promise<number> {
  const release = sql`
    update webhookflow.deliveries set status = 'HELD', claimed_until = null
    where id = any(array(
      select id from webhookflow.deliveries where claimed_until < now() for no key update skip locked
    ))`;
  const [, released] = await sql.batch([planByIds(sql), release]);
  return released.count;
}
