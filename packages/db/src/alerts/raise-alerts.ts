import { planAlerts } from "@webhookflow/core/alerts/plan-alerts";
import { eventsJobs, type JobRequest } from "@webhookflow/core/delivery/jobs";
import type { ConfigurationCache } from "../configuration/configuration-cache.ts";
import { type Database, type Sql, sqlOf } from "../connection/database.ts";
import { acceptEvents } from "../ingest/accept-events.ts";
import { takeTurn } from "../take-turn.ts";
import { digestPendingAlerts, emptyDigests, hasUntoldAlerts, listDigests } from "./digests.ts";

/**
 * Turns pending alerts into events, and returns their jobs. The events commit together with the removal
 * of what they tell, so a crash neither loses an alert nor repeats one.
 */
export async function raiseAlerts(db: Database, cache: ConfigurationCache, now: Date): Promise<JobRequest[]> {
  if (!(await hasUntoldAlerts(db))) return [];
  const configuration = await cache.fresh();
  return db.orm.transaction(async (tx) => {
    if (!(await takeTurn(sqlOf(tx), "alerts"))) return [];
    await digestPendingAlerts(tx);
    const { events, sent, dropped } = planAlerts(await listDigests(tx), configuration, now);
    if (sent.length + dropped.length === 0) return [];
    const acceptance = await acceptEvents(
      { ...db, sql: sqlOf(tx) as unknown as Sql },
      configuration.version,
      events.map((event) => ({ ...event, test: false, traceParent: null })),
    );
    // The configuration has just changed. The digests stay, and the next run matches them afresh.
    if (!acceptance) return [];
    await emptyDigests(tx, sent, now);
    await emptyDigests(tx, dropped);
    return eventsJobs(acceptance.sendable);
  });
}
