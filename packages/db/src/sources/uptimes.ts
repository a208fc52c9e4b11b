import type { Clock } from "@webhookflow/core/health/source-health";
import type { Database } from "../connection/database.ts";
import { onlyRow } from "../querying.ts";

/** A shorter pause is a restart, or a busy moment. */
const DOWN_AFTER = "1 minute";
const KEPT_FOR = "90 days";

/** Called every few seconds while the gateway runs. */
export async function noteUptime({ sql }: Database): Promise<void> {
  await sql`
    with extended as (
      update webhookflow.uptimes set seen_at = now() where seen_at > now() - ${DOWN_AFTER}::text::interval returning id
    ), forgotten as (
      delete from webhookflow.uptimes where seen_at < now() - ${KEPT_FOR}::text::interval
    )
    insert into webhookflow.uptimes (started_at) select now() where not exists (select from extended)`;
}

/** The database's time, by which events are dated, and when the gateway was down. */
export async function readClock({ sql }: Database): Promise<Clock> {
  const { now, downtimes } = onlyRow(
    await sql<{ now: string; downtimes: [from: string, to: string][] }[]>`
      select now(), coalesce(json_agg(json_build_array(seen_at, back_at) order by seen_at), '[]') as downtimes
      from (select seen_at, lead(started_at, 1, now()) over (order by id) as back_at from webhookflow.uptimes) as uptime
      where back_at >= seen_at + ${DOWN_AFTER}::text::interval`,
  );
  return {
    now: new Date(now),
    downtimes: downtimes.map(([from, to]) => ({ from: new Date(from), to: new Date(to) })),
  };
}
