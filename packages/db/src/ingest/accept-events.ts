import { hasFlowLimits } from "@webhookflow/core/delivery/flow-control";
import { eventsJob, type JobRequest, laneJob } from "@webhookflow/core/delivery/jobs";
import { type EventContent, findHeader, type Subscription } from "@webhookflow/core/model";
import type postgres from "postgres";
import type { Database, Sql } from "../connection/database.ts";
import { planByIds } from "../planning.ts";

export interface NewEvent extends EventContent {
  externalId: string | null;
  test: boolean;
  traceParent: string | null;
  subscriptions: Subscription[];
}

export interface Receipt {
  eventId: number;
  duplicate: boolean;
}

export interface Acceptance {
  /** One for each event, in the order given. */
  receipts: Receipt[];
  /** For the queue, now that the rows are committed. */
  jobs: JobRequest[];
}

interface Insertion {
  version: number;
  /** Subscriptions that are paused or whose breaker is open. */
  stopped: number[];
  stored: [position: number, id: number][] | null;
}

/**
 * Commits events with their payloads and deliveries in one statement. Stores nothing and returns null
 * when the configuration that they were verified and matched against is no longer `version`. A caller
 * whose configuration is known to be fresh passes null.
 */
export async function acceptEvents(
  { sql }: Database,
  version: number | null,
  events: NewEvent[],
  timeoutMs = 30_000,
): Promise<Acceptance | null> {
  // Two processes that insert the same external ids in different orders would deadlock.
  const sorted = events.toSorted(
    (a, b) => compare(a.externalId ?? "", b.externalId ?? "") || compare(a.source, b.source),
  );
  const insert = insertEvents(sql, version, sorted);
  // A server that is out of reach cannot be asked to cancel either. The driver then closes the connection.
  const timer = setTimeout(() => insert.cancel().catch(() => {}), timeoutMs);
  const [, [insertion]] = await sql.batch([planByIds(sql), insert]).finally(() => clearTimeout(timer));
  if (!insertion || (version !== null && insertion.version !== version)) return null;

  const stored = new Map(
    (insertion.stored ?? []).map(([position, id]) => [sorted[position] as NewEvent, id]),
  );
  const firsts = await findFirsts(
    sql,
    events.filter((event) => !stored.has(event)),
  );
  return {
    receipts: events.map((event) => {
      const eventId = stored.get(event) ?? firsts.get(dedupeKey(event));
      if (eventId === undefined) throw new Error("A duplicate's first event expired while it was received");
      return { eventId, duplicate: !stored.has(event) };
    }),
    jobs: jobsFor(stored, new Set(insertion.stopped)),
  };
}

const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);

const dedupeKey = (event: Pick<NewEvent, "source" | "externalId">): string =>
  `${event.source}\n${event.externalId ?? ""}`;

function insertEvents(
  sql: Sql,
  version: number | null,
  events: NewEvent[],
): postgres.PendingQuery<Insertion[]> {
  const targets = [...new Set(events.flatMap((event) => event.subscriptions))];
  const bodies = Buffer.concat(events.map((event) => event.body));
  return sql<Insertion[]>`
    with current as (
      select
        configuration_version as version,
        array(
          select subscription_id from webhookflow.lanes
          where subscription_id = any(${targets.map(({ id }) => id)}::bigint[])
            and (paused_at is not null or breaker_opened_at is not null)
        ) as stopped
      from webhookflow.installation
    ),
    incoming as (
      select event.*, stopped || ${targets.filter(hasFlowLimits).map(({ id }) => id)}::bigint[] as held
      from current, json_to_recordset(${describe(events)}::json) as event(
        position int, rank int, source text, type text, external_id text, content_type text, test boolean,
        headers json, signature_headers json, query text, trace_parent text, start int, size int, targets bigint[]
      )
      where version = coalesce(${version}, version)
    ),
    inserted as (
      insert into webhookflow.events (status, size_bytes, test, source, event_type, external_id, content_type)
      select
        case when targets = '{}' then 'IGNORED' when targets && held then 'PROCESSING' else 'RECEIVED'
        end::webhookflow.event_status,
        size, test, source, type, external_id, content_type
      from incoming order by position
      on conflict (external_id, source) where external_id is not null do nothing
      returning id, source, external_id
    ),
    -- An insert cannot return its input. Ids rise in input order, so rank leads back to it.
    stored as (
      select id, min(id) over () as job_key, incoming.*
      from (select *, row_number() over (partition by source, external_id order by id) as rank from inserted) as event
      join incoming on (incoming.source, coalesce(incoming.external_id, ''), incoming.rank)
        = (event.source, coalesce(event.external_id, ''), event.rank)
    ),
    payloads as (
      insert into webhookflow.payloads (event_id, headers, signature_headers, query, trace_parent, body)
      select id, headers, signature_headers, query, trace_parent, substring(${bodies}::bytea from start for size)
      from stored
    ),
    deliveries as (
      insert into webhookflow.deliveries (event_id, subscription_id, status, job_key, next_attempt_at, event_received_at)
      select
        id, target,
        case when target = any(held) then 'HELD' else 'PENDING' end::webhookflow.delivery_status,
        case when target <> all(held) then job_key end,
        now(), now()
      from stored, unnest(targets) as target order by id, target
    )
    select version, to_json(stopped) as stopped,
      (select json_agg(json_build_array(position, id) order by id) from stored) as stored
    from current`;
}

function describe(events: NewEvent[]): string {
  const ranks = new Map<string, number>();
  let end = 0;
  return JSON.stringify(
    events.map((event, position) => {
      const key = dedupeKey(event);
      const rank = (ranks.get(key) ?? 0) + 1;
      ranks.set(key, rank);
      end += event.body.length;
      return {
        position,
        rank,
        source: event.source,
        type: event.eventType,
        external_id: event.externalId,
        content_type: findHeader(event.headers, "content-type"),
        test: event.test,
        headers: event.headers,
        signature_headers: event.signatureHeaders,
        query: event.query,
        trace_parent: event.traceParent,
        start: end - event.body.length + 1,
        size: event.body.length,
        targets: event.subscriptions.map(({ id }) => id),
      };
    }),
  );
}

/** A statement of its own: the insert cannot see a first copy that committed while it waited. */
async function findFirsts(sql: Sql, duplicates: NewEvent[]): Promise<Map<string, number>> {
  if (duplicates.length === 0) return new Map();
  const rows = await sql<{ id: number; source: string; externalId: string }[]>`
    select id, source, external_id from webhookflow.events
    where external_id = any(${duplicates.map((event) => event.externalId)}::text[])`;
  return new Map(rows.map((row) => [dedupeKey(row), row.id]));
}

function jobsFor(stored: Map<NewEvent, number>, stopped: Set<number>): JobRequest[] {
  const direct: { id: number; source: string; eventType: string }[] = [];
  const laned = new Set<Subscription>();
  for (const [{ source, eventType, subscriptions }, id] of stored) {
    const running = subscriptions.filter((subscription) => !stopped.has(subscription.id));
    for (const subscription of running.filter(hasFlowLimits)) laned.add(subscription);
    if (!running.every(hasFlowLimits)) direct.push({ id, source, eventType });
  }
  const jobs = [...laned].map(({ id, name }) => laneJob(id, name));
  return direct.length > 0 ? [eventsJob(Math.min(...stored.values()), direct), ...jobs] : jobs;
}
