// What an operator can do to one unfinished delivery.
import { type Database, type OrmTransaction, type Sql, sqlOf } from "../connection/database.ts";
import { recordAttempts } from "./record-attempts.ts";
import { hastenRetries } from "./retry-deliveries.ts";
import { lockEvents } from "./settle-events.ts";
import { HEAD, SUBSCRIPTIONS, UNCLAIMED } from "./waiting-order.ts";

export interface UnfinishedDelivery {
  id: number;
  eventId: number;
  subscriptionId: number;
  attemptCount: number;
  /** A worker has it: an attempt is under way, or about to be. */
  claimed: boolean;
  paused: boolean;
  deleted: boolean;
  /** The delivery that an ordered subscription must finish first. */
  behindId: number | null;
}

/** Keeps workers from claiming or recording it until the transaction ends. Null if it has finished. */
export async function lockUnfinished(
  tx: OrmTransaction,
  { id, eventId }: { id: number; eventId: number },
): Promise<UnfinishedDelivery | null> {
  const sql = sqlOf(tx);
  await lockEvents(tx, [eventId]);
  const [row] = await sql<UnfinishedDelivery[]>`
    with delivery as materialized (select * from webhookflow.work where id = ${id} for update)
    select id, event_id, subscription_id, attempt_count, not ${sql.unsafe(UNCLAIMED)} as claimed,
      paused_at is not null as paused, deleted_at is not null as deleted,
      case when ordered then nullif((select id from (${sql.unsafe(HEAD)}) as head), delivery.id) end as behind_id
    from delivery join ${sql.unsafe(SUBSCRIPTIONS)} as state using (subscription_id)`;
  return row ?? null;
}

export async function sendNow(tx: OrmTransaction, { id, subscriptionId }: UnfinishedDelivery): Promise<void> {
  await hastenRetries(sqlOf(tx), [id]);
  await probeNow(tx, subscriptionId);
}

/** An open breaker is tested, not closed: only an answer shows that the subscriber is back. */
export async function probeNow(tx: OrmTransaction, subscriptionId: number): Promise<void> {
  await sqlOf(tx)`
    update webhookflow.subscription_states set next_probe_at = now()
    where subscription_id = ${subscriptionId} and next_probe_at > now()`;
}

/** A request that has been sent cannot be taken back, so one that is claimed ends with its attempt. */
export async function cancelDelivery(
  db: Database,
  tx: OrmTransaction,
  delivery: UnfinishedDelivery,
): Promise<void> {
  const sql = sqlOf(tx);
  await sql`update webhookflow.work set cancel_requested = true where id = ${delivery.id}`;
  if (delivery.claimed) return;
  await recordAttempts({ ...db, sql: sql as unknown as Sql }, null, [
    { delivery: { ...delivery, probe: false }, outcome: { status: "CANCELLED" }, log: null },
  ]);
}
