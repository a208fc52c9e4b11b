import type { StoredEvent } from "@webhookflow/core/model";
import type { Database } from "../connection/database.ts";
import { planByIds } from "../planning.ts";

/** A larger body is fetched only when its attempt starts, so that waiting deliveries stay small. */
const INLINE_BODY_BYTES = 64 * 1024;

export interface DueEvent extends Omit<StoredEvent, "body"> {
  sizeBytes: number;
  body: Buffer | null;
}

export interface DueDelivery {
  id: number;
  subscriptionId: number;
  attemptCount: number;
  failureCount: number;
  dueAt: Date;
  /** See the table's comment on who owns a delivery. */
  owner: "events-job" | "delivery-job" | "claim";
  /** Its subscription is paused, or the breaker is open. */
  stopped: boolean;
  configurationVersion: number;
  event: DueEvent;
}

interface Row extends Omit<DueEvent, "receivedAt"> {
  receivedAt: number;
  configurationVersion: number;
  deliveries: [number, number, number, number, number, DueDelivery["owner"], boolean][];
}

/** Loads the named pending deliveries, and those of the named events that still await their events job. */
export async function loadDeliveries(
  { sql }: Database,
  eventIds: number[],
  deliveryIds: number[],
): Promise<DueDelivery[]> {
  const load = sql<Row[]>`
    with due as (
      select event_id, json_agg(json_build_array(
        id, subscription_id, attempt_count, failure_count, date_part('epoch', next_attempt_at) * 1000,
        case when job_key is not null then 'events-job' when claimed_until is null then 'delivery-job' else 'claim' end,
        (select paused_at is not null or breaker_opened_at is not null
         from webhookflow.lanes where subscription_id = delivery.subscription_id)
      )) as deliveries
      from (
        select * from webhookflow.deliveries where event_id = any(${eventIds}::bigint[]) and job_key is not null
        union all
        select * from webhookflow.deliveries
        where id = any(${deliveryIds}::bigint[]) and job_key is null and status <> 'HELD' and finished_at is null
      ) as delivery
      group by event_id
    )
    select
      id, source, event_type, test, size_bytes, date_part('epoch', received_at) * 1000 as received_at,
      headers, signature_headers, query, trace_parent,
      case when size_bytes <= ${INLINE_BODY_BYTES} then body end as body,
      deliveries,
      (select configuration_version from webhookflow.installation)
    from due,
      lateral (select * from webhookflow.events where id = due.event_id limit 1) as event,
      lateral (select * from webhookflow.payloads where event_id = due.event_id limit 1) as payload
    order by due.event_id`;
  const [, rows] = await sql.batch([planByIds(sql), load]);

  return rows.flatMap((row) => {
    const { id, source, eventType, test, sizeBytes, headers, signatureHeaders, query, traceParent, body } =
      row;
    const { deliveries, configurationVersion } = row;
    const receivedAt = new Date(row.receivedAt);
    const event = {
      id,
      source,
      eventType,
      test,
      sizeBytes,
      receivedAt,
      headers,
      signatureHeaders,
      query,
      traceParent,
      body,
    };
    return deliveries.map(([id, subscriptionId, attemptCount, failureCount, dueAt, owner, stopped]) => ({
      id,
      subscriptionId,
      attemptCount,
      failureCount,
      dueAt: new Date(dueAt),
      owner,
      stopped,
      configurationVersion,
      event,
    }));
  });
}

export async function loadBody({ sql }: Database, eventId: number): Promise<Buffer | null> {
  const [row] = await sql<
    { body: Buffer }[]
  >`select body from webhookflow.payloads where event_id = ${eventId}`;
  return row?.body ?? null;
}
