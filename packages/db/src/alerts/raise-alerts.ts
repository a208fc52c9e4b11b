import { sortDigests } from "@webhookflow/core/alerts/digest-news";
import { planAlerts } from "@webhookflow/core/alerts/plan-alerts";
import { eventsJobs, type JobRequest } from "@webhookflow/core/delivery/jobs";
import { ALERT_SOURCE } from "@webhookflow/core/model";
import type { ConfigurationCache } from "../configuration/configuration-cache.ts";
import { type Database, type OrmTransaction, type Sql, sqlOf } from "../connection/database.ts";
import { acceptEvents } from "../ingest/accept-events.ts";
import { IS_UNTOLD } from "../schema/incidents.ts";
import { takeTurn } from "../take-turn.ts";
import { digestPendingAlerts, emptyDigests, listDigests } from "./digests.ts";
import { discountRecovered } from "./discount-recovered.ts";
import { listUntoldIncidents, recordTellings } from "./tellings.ts";

/**
 * Turns pending alerts and changed incidents into events, and returns their jobs. The events commit together with the
 * record of what they tell, so a crash neither loses an alert nor repeats one.
 */
export async function raiseAlerts(
  db: Database,
  cache: ConfigurationCache,
  adminUrl: string,
  now: Date,
): Promise<JobRequest[]> {
  if (!(await hasUntoldAlerts(db))) return [];
  const configuration = await cache.fresh();
  return db.orm.transaction(async (tx) => {
    if (!(await takeTurn(sqlOf(tx), "alerts"))) return [];
    await digestPendingAlerts(tx);
    const { due, overturned } = sortDigests(await listDigests(tx), now);
    const recounted = await discountRecovered(tx, due);
    await emptyDigests(tx, [...overturned, ...recounted.filter(({ count }) => count === 0)]);

    const dueDigests = recounted.filter(({ count }) => count > 0);
    const [incidents, sentThisMinute] = [await listUntoldIncidents(tx), await countRecentAlerts(tx)];
    const plan = planAlerts({ dueDigests, incidents, sentThisMinute, configuration, adminUrl, now });
    if (plan.sent.length + plan.unwanted.length + plan.tellings.length === 0) return [];
    const acceptance = await acceptEvents(
      { ...db, sql: sqlOf(tx) as unknown as Sql },
      configuration.version,
      plan.events.map((event) => ({ ...event, test: false, traceParent: null })),
    );
    // The configuration has just changed. Nothing counts as told, and the next run matches it all afresh.
    if (!acceptance) return [];
    await emptyDigests(tx, plan.sent, now);
    await emptyDigests(tx, plan.unwanted);
    await recordTellings(tx, plan.tellings);
    return eventsJobs(acceptance.sendable);
  });
}

async function hasUntoldAlerts({ sql }: Database): Promise<boolean> {
  const rows = await sql`
    select from webhookflow.pending_alerts
    union all
    select from webhookflow.alert_digests join webhookflow.subscriptions on id = subscription_id
    where count > 0 and deleted_at is null
    union all
    select from webhookflow.incidents where ${sql.unsafe(IS_UNTOLD)}
    limit 1`;
  return rows.length > 0;
}

async function countRecentAlerts(tx: OrmTransaction): Promise<Map<string, number>> {
  const rows = await sqlOf(tx)<{ eventType: string; count: number }[]>`
    select event_type, count(*) from webhookflow.events
    where source = ${ALERT_SOURCE} and received_at between now() - interval '1 minute' and now() group by event_type`;
  return new Map(rows.map(({ eventType, count }) => [eventType, count]));
}
