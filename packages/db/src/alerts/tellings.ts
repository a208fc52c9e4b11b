import type { Intervention, UntoldIncident } from "@webhookflow/core/alerts/incident-news";
import { incidentPrefix } from "@webhookflow/core/alerts/incident-news";
import type { Telling } from "@webhookflow/core/alerts/plan-alerts";
import { ALERT_SOURCE } from "@webhookflow/core/model";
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
      when not active then 'deactivated' 
      when not accepting and failure_count = 0 and type <> 'subscription.behind' then 'reset'
    end
    from webhookflow.subscriptions join webhookflow.subscription_states on subscription_id = id
    where id = (subject ->> 'id')::bigint
  )
end`;

const IS_FAILING_AGAIN = sql<boolean>`subject ->> 'kind' = 'subscription' and type <> 'subscription.behind' and (
  select failure_count > 0 from webhookflow.subscription_states where subscription_id = (subject ->> 'id')::bigint
)`;

export function listUntoldIncidents(tx: OrmTransaction): Promise<UntoldIncident[]> {
  return tx
    .select({ ...getTableColumns(incidents), intervention: INTERVENTION, isFailingAgain: IS_FAILING_AGAIN })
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

export interface AlertDelivery {
  eventId: number;
  subscriptionId: number;
  incident: { id: number; status: "open" | "resolved" };
}

/** Whether the opposite was told since, and to this subscription too. */
export async function isOverturned(
  { sql }: Database,
  { eventId, subscriptionId, incident }: AlertDelivery,
): Promise<boolean> {
  const later = await withDeadline(sql`
    select from webhookflow.events
    where coalesce((select told <> '{}' from webhookflow.incidents where id = ${incident.id}), false)
        <> ${incident.status === "open"}
      and source = ${ALERT_SOURCE} and received_at >= (select received_at from webhookflow.events where id = ${eventId})
      and id > ${eventId} and starts_with(external_id, ${incidentPrefix(incident.id)})
      and (
        exists (select from webhookflow.work where event_id = events.id and subscription_id = ${subscriptionId})
        or exists (select from webhookflow.deliveries where event_id = events.id and subscription_id = ${subscriptionId})
      )
    limit 1`);
  return later.length > 0;
}
