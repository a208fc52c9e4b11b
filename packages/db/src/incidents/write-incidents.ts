import type { IncidentFacts } from "@webhookflow/core/health/incident";
import { type IncidentPlan, REOPEN_WITHIN_MS } from "@webhookflow/core/health/plan-incidents";
import type { Database } from "../connection/database.ts";
import { IS_UNTOLD } from "../schema/incidents.ts";
import { withDeadline } from "../statement-deadline.ts";

/** Keeps each statement well within its deadline when thousands of subscriptions fail at once. */
const BATCH_ROWS = 1_000;

const GIVEN = `given (id bigint, key text, type text, subject json, message text, advice text, "affectedEvents" bigint,
  details json, alerts text[], "openedAt" timestamptz)`;

const SET_FACTS = `type = given.type, subject = given.subject, message = given.message, advice = given.advice,
  affected_events = "affectedEvents", details = given.details, alerts = given.alerts`;

/** Each statement stands alone and may be repeated, so a process that stops between two holds nothing up. */
export async function writeIncidents(db: Database, { open, update, resolve }: IncidentPlan): Promise<void> {
  const { sql } = db;
  for (const ids of inBatches(resolve)) {
    await withDeadline(sql`
      update webhookflow.incidents set resolved_at = greatest(now(), opened_at)
      where id = any(${ids}::bigint[]) and resolved_at is null`);
  }
  for (const batch of inBatches(update)) {
    await withDeadline(sql`
      update webhookflow.incidents set ${sql.unsafe(SET_FACTS)}
      from json_to_recordset(${JSON.stringify(batch)}::json) as ${sql.unsafe(GIVEN)}
      where incidents.id = given.id and resolved_at is null`);
  }
  for (const batch of inBatches(open)) await openOrReopen(db, batch);
}

function* inBatches<Item>(items: Item[]): Generator<Item[]> {
  for (let start = 0; start < items.length; start += BATCH_ROWS) yield items.slice(start, start + BATCH_ROWS);
}

/** One whose end is still to be told is reopened whatever its type, or that alert would follow the new one. */
async function openOrReopen({ sql }: Database, incidents: IncidentPlan["open"]): Promise<void> {
  await withDeadline(sql`
    with given as (select * from json_to_recordset(${JSON.stringify(incidents)}::json) as ${sql.unsafe(GIVEN)}),
    reopened as (
      update webhookflow.incidents set ${sql.unsafe(SET_FACTS)}, resolved_at = null from given
      where incidents.id = (select max(id) from webhookflow.incidents as earlier where earlier.key = given.key)
        and (incidents.type = given.type or told <> '{}')
        and resolved_at > now() - ${REOPEN_WITHIN_MS}::int * interval '1 ms'
      returning incidents.key
    )
    insert into webhookflow.incidents (key, type, subject, message, advice, affected_events, details, alerts, opened_at)
    select key, type, subject, message, advice, "affectedEvents", details, alerts, "openedAt"
    from given where key not in (select key from reopened)
    on conflict do nothing`);
}

/**
 * Stores an incident that is already over, with only its end to tell. Every process that saw it reports it, and the
 * first one counts.
 */
export async function addPastIncident(
  { sql }: Database,
  facts: IncidentFacts,
  { from, to }: { from: Date; to: Date },
): Promise<void> {
  const given = JSON.stringify([{ ...facts, openedAt: from }]);
  await sql.begin(async (tx) => {
    await tx`select pg_advisory_xact_lock(hashtext('webhookflow.past-incident'))`;
    await tx`
      insert into webhookflow.incidents
        (key, type, message, advice, affected_events, details, alerts, told, opened_at, resolved_at)
      select key, type, message, advice, "affectedEvents", details, alerts, alerts, "openedAt", ${to.toISOString()}::timestamptz
      from json_to_recordset(${given}::json) as ${tx.unsafe(GIVEN)}
      where not exists (
        select from webhookflow.incidents as known where known.key = given.key and resolved_at > "openedAt"
      )`;
  });
}

/** Returns true when more remain. One whose end is still to be told stays. */
export async function purgeIncidents({ sql }: Database, days: number): Promise<boolean> {
  const { count } = await sql`
    delete from webhookflow.incidents where id = any(array(
      select id from webhookflow.incidents
      where resolved_at < now() - ${days}::float8 * interval '1 day' and not ${sql.unsafe(IS_UNTOLD)}
      limit ${BATCH_ROWS}
    ))`;
  return count === BATCH_ROWS;
}
