import type { DeliveryLabel } from "@webhookflow/core/delivery/jobs";
import type { Database } from "../connection/database.ts";
import { planByIds } from "../planning.ts";

export interface AwaitedDelivery extends DeliveryLabel {
  jobKey: number | null;
  /** Milliseconds since the epoch. */
  dueAt: number;
  source: string;
  eventType: string;
}

export interface DueRange {
  /** Where the last page ended. */
  after: Pick<AwaitedDelivery, "dueAt" | "deliveryId"> | undefined;
  /** Retries are listed this long before they are due, so that a restored one keeps its time. */
  aheadMs: number;
  /** First attempts are left alone for this long, in which nearly all of them finish. */
  graceMs: number;
  limit: number;
}

/** Deliveries that depend on a job, the longest due first. */
export async function listDueDeliveries({ sql }: Database, range: DueRange): Promise<AwaitedDelivery[]> {
  const { after = { dueAt: 0, deliveryId: 0 }, aheadMs, graceMs, limit } = range;
  const list = sql<AwaitedDelivery[]>`
    select
      delivery.id as delivery_id, attempt_count + 1 as attempt_number, event_id, job_key,
      round(date_part('epoch', next_attempt_at) * 1000) as due_at, source, event_type, name as subscription_name
    from (
      select * from webhookflow.deliveries
      where status = 'PENDING' and claimed_until is null
        and (next_attempt_at, id) > (${new Date(after.dueAt).toISOString()}::timestamptz, ${after.deliveryId}::bigint)
        and next_attempt_at < now() + ${aheadMs} * interval '1 ms'
        and (job_key is null or next_attempt_at < now() - ${graceMs} * interval '1 ms')
      order by next_attempt_at, id limit ${limit}
    ) as delivery,
      lateral (select source, event_type from webhookflow.events where id = event_id limit 1) as event,
      lateral (select name from webhookflow.subscriptions where id = subscription_id limit 1) as subscription
    order by next_attempt_at, delivery.id`;
  const [, rows] = await sql.batch([planByIds(sql), list]);
  return rows;
}
