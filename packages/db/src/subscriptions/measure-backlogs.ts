import type { Backlog } from "@webhookflow/core/api/subscriptions";
import { BACKLOGS, WAITING_SINCE } from "../analytics/backlog-rows.ts";
import type { Database } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";

/** A subscription with no unfinished delivery has no entry. */
export async function measureBacklogs(
  { sql }: Database,
  subscriptionIds: number[],
): Promise<Map<number, Backlog>> {
  const measure = sql<{ id: number; count: number; oldestAt: string | null }[]>`
    select subscription_id as id, count, oldest_at from ${sql.unsafe(BACKLOGS)} as backlog
    where subscription_id = any(${subscriptionIds}::bigint[])`;
  const [rows] = await runByIndex(sql, [measure]);
  return new Map(
    rows.map(({ id, count, oldestAt }) => [id, { count, oldestAt: oldestAt ? new Date(oldestAt) : null }]),
  );
}

/** When each one's oldest new event that awaits its first attempt came. One that has none has no entry. */
export async function readWaitingSince(
  { sql }: Database,
  subscriptionIds: number[],
): Promise<Map<number, Date>> {
  const read = sql<{ id: number; since: string | null }[]>`
    select subscription_id as id, ${sql.unsafe(WAITING_SINCE)} as since from webhookflow.subscription_states as state
    where subscription_id = any(${subscriptionIds}::bigint[])`;
  const [rows] = await runByIndex(sql, [read]);
  return new Map(rows.flatMap(({ id, since }) => (since ? [[id, new Date(since)]] : [])));
}
