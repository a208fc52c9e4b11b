import type { Fruitless } from "@webhookflow/core/routing/doubt-subscription";
import type { Database } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";

const SAMPLE = { most: 20, least: 3 };

/** Those of these subscriptions whose latest deliveries, since they were last edited, all lack a key or a version. */
export async function findFruitlessFinders(
  { sql }: Database,
  subscriptionIds: number[],
): Promise<Map<number, Fruitless>> {
  const find = sql<(Fruitless & { id: number })[]>`
    select id, count, case when keys = 0 then 'keyFrom' else 'versionFrom' end as field
    from webhookflow.subscriptions as subscription, lateral (
      select count(*), count(nullif(key, '')) as keys, count(version) as versions from (
        (select key, version, created_at from webhookflow.work where subscription_id = subscription.id
         order by event_received_at desc limit ${SAMPLE.most})
        union all
        (select key, version, created_at from webhookflow.deliveries
         where subscription_id = subscription.id and status between 'DELIVERED' and 'DELIVERED'
         order by status desc, id desc limit ${SAMPLE.most})
      ) as latest where latest.created_at > updated_at
    ) as found
    where id = any(${subscriptionIds}::bigint[]) and key_from is not null and count >= ${SAMPLE.least}
      and (keys = 0 or (version_from is not null and versions = 0))`;
  const [rows] = await runByIndex(sql, [find]);
  return new Map(rows.map((row) => [row.id, row]));
}
