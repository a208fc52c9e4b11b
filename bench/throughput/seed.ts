import type { Gateway } from "@webhookflow/testkit/gateway";
import { recountRollups } from "@webhookflow/testkit/rollups";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { type Payload, SOURCE, smallPayloads } from "../load/payloads.ts";

const BATCH = 50_000;
export const HISTORY_DAYS = 20;
export const RARE = { source: "rare-source", eventType: "rare.type" };

export interface Seed {
  events: number;
  subscriptionId: number;
  /** `history`: finished over the last days, one in 500 of them rare and failed. `backlog`: held. `failed`: dead letters. */
  kind: "history" | "backlog" | "failed";
  /** The sink's run that will count them. */
  run?: number;
  /** For the backlog of a subscription that has `KEY_FROM`: event `n` gets the key `seeded_<n % keys>`. */
  keys?: number;
  /** Default: payments of 1 KB. */
  payloads?: Payload[];
}

/** Writes the rows that the gateway would have written, many times faster than sending the events. */
export async function seedEvents(
  { sql }: Gateway,
  { events, subscriptionId, kind, run = -1, keys, payloads = smallPayloads() }: Seed,
): Promise<void> {
  const isHistory = kind === "history";
  const isFinished = kind !== "backlog";
  const spacingMs = isHistory ? (HISTORY_DAYS * 86_400_000) / events : 0;
  const bodies = payloads.map(({ body }) => body.toString());
  const now = new Date();
  // Without `keys`, both are null.
  const key = sql`('seeded_' || number % ${keys ?? null}::int)`;
  const keyField = sql`('"account":"' || ${key} || '",')`;
  for (let first = 0; first < events; first += BATCH) {
    await sql`
      with event as (
        insert into webhookflow.events (received_at, status, size_bytes, source, event_type, external_id, content_type)
        select
          ${now}::timestamptz - (${events} - number) * ${spacingMs}::float8 * interval '1 ms',
          case when not ${isFinished} then 'PROCESSING' when rare or not ${isHistory} then 'FAILED' else 'DELIVERED' end::webhookflow.event_status,
          ${bodies[0]?.length ?? 0} + coalesce(length(${keyField}), 0),
          case when rare then ${RARE.source} else ${SOURCE.name} end,
          case when rare then ${RARE.eventType} else 'payment.type_' || number % 5 end,
          left(md5(number::text), 8) || '_' || ${run}::int || '_' || number,
          'application/json'
        from generate_series(${first}::int, ${Math.min(first + BATCH, events) - 1}::int) as number,
          lateral (select ${isHistory} and number % 500 = 0 as rare) as kind
        returning *, split_part(external_id, '_', 3)::int as number
      ),
      payload as (
        insert into webhookflow.payloads (event_id, headers, signature_headers, query, body)
        select id,
          json_build_array(json_build_array('content-type', content_type), json_build_array('x-external-id', external_id)),
          '[]', '',
          convert_to(concat('{', ${keyField}, substr((${bodies}::text[])[1 + id % ${bodies.length}], 2)), 'utf8')
        from event
      ),
      unfinished as (
        insert into webhookflow.work (event_id, subscription_id, event_received_at, created_at, key)
        select id, ${subscriptionId}, received_at, received_at, ${key} from event where not ${isFinished} order by id
        returning id, key
      ),
      signal as (
        insert into webhookflow.key_signals (subscription_id, key)
        select ${subscriptionId}, key from unfinished where key is not null group by key order by min(id)
      ),
      delivery as (
        insert into webhookflow.deliveries
          (id, event_id, subscription_id, salt, event_received_at, created_at, finished_at, status, attempt_count)
        select nextval('webhookflow.work_id_seq'), id, ${subscriptionId}, id, received_at, received_at,
          received_at + (5 + id % 40) * interval '1 ms', status::text::webhookflow.delivery_status, 1
        from event where ${isFinished} order by event.id
        returning *
      )
      insert into webhookflow.delivery_logs
        (delivery_id, event_id, subscription_id, attempted_at, attempt_number, duration_ms, response_status, success)
      select id, event_id, subscription_id, created_at, 1, 3 + id % 40,
        case when status = 'FAILED' then 500 else 200 end, status = 'DELIVERED'
      from delivery`;
  }
  // The worker takes the signals in while the subscription is paused, as it would have while the backlog grew.
  await waitFor(async () => (await sql`select from webhookflow.key_signals limit 1`).length === 0, {
    timeoutMs: 900_000,
    intervalMs: 500,
  });
  await recountRollups(sql);
  await sql`vacuum analyze`;
  await sql`checkpoint`;
}
