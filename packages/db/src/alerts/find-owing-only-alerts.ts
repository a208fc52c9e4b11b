import { ALERT_SOURCE } from "@webhookflow/core/model";
import type { Database } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";

/** Those that have unfinished deliveries, all of them alerts. One whose sources were changed may still owe others. */
export async function findOwingOnlyAlerts({ sql }: Database, subscriptionIds: number[]): Promise<number[]> {
  const find = sql<{ id: number }[]>`
    select given.id from unnest(${subscriptionIds}::bigint[]) as given (id)
    where exists (select from webhookflow.work where subscription_id = given.id)
      and not exists (
        select from webhookflow.work
        where subscription_id = given.id and (select source from webhookflow.events where id = event_id) <> ${ALERT_SOURCE}
      )`;
  const [rows] = await runByIndex(sql, [find]);
  return rows.map(({ id }) => id);
}
