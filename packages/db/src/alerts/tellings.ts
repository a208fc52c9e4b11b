import type { Intervention, UntoldIncident } from "@webhookflow/core/alerts/incident-news";
import type { Telling } from "@webhookflow/core/alerts/plan-alerts";
import { getTableColumns, sql } from "drizzle-orm";
import { type Database, type OrmTransaction, sqlOf } from "../connection/database.ts";
import { IS_UNTOLD, incidents } from "../schema/incidents.ts";
import { withDeadline } from "../statement-deadline.ts";

const INTERVENTION = sql<Intervention | null>`case subject ->> 'kind'
  when 'source' then (select 'deleted' where not exists (
    select from webhookflow.sources where id = (subject ->> 'id')::bigint
  ))
  when 'subscription' then (
    select case
      when deleted_at is not null then 'deleted' when pause_reason = 'manual' then 'paused'
      when not active then 'deactivated' when not accepting and type <> 'subscription.behind' then 'reset'
    end
    from webhookflow.subscriptions join webhookflow.subscription_states on subscription_id = id
    where id = (subject ->> 'id')::bigint
  )
end`;

export function listUntoldIncidents(tx: OrmTransaction): Promise<UntoldIncident[]> {
  return tx
    .select({ ...getTableColumns(incidents), intervention: INTERVENTION })
    .from(incidents)
    .where(sql.raw(IS_UNTOLD))
    .orderBy(incidents.id);
}

export async function recordTellings(tx: OrmTransaction, tellings: Telling[]): Promise<void> {
  if (tellings.length === 0) return;
  await sqlOf(tx)`
    update webhookflow.incidents set told = telling.told, told_to = "toldTo", endings = telling.endings
    from json_to_recordset(${JSON.stringify(tellings)}::json) as telling (id bigint, told text[], "toldTo" bigint[], endings int)
    where incidents.id = telling.id`;
}

/** Whether the latest alert about an incident said that it is open. */
export async function isToldOpen(db: Database, incidentId: number): Promise<boolean> {
  const [row] = await withDeadline(
    db.sql<
      { open: boolean }[]
    >`select told <> '{}' as open from webhookflow.incidents where id = ${incidentId}`,
  );
  return row?.open ?? false;
}
