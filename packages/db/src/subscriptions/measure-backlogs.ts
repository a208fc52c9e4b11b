import type { Backlog } from "@webhookflow/core/api/subscriptions";
import { BACKLOGS } from "../analytics/backlog-rows.ts";
import type { Database } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";
import { PARKED, RETRIES } from "../work/waiting-order.ts";
import { LONGEST_WAIT } from "./longest-wait.ts";

const RETRYING_UNTIL = `(
  select retry_at ${RETRIES} and retry_at > now() and retry_at < ${PARKED} order by retry_at desc limit 1
)`;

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

/** See `isLate`. One with no new event that awaits its first attempt has no entry. */
export function readWaitingSince(db: Database, subscriptionIds: number[]): Promise<Map<number, Date>> {
  return readTimes(db, subscriptionIds, `(select waiting_since from ${LONGEST_WAIT} as longest)`);
}

/** When the last of each one's scheduled retries is due. One that has none ahead has no entry. */
export function readRetryingUntil(db: Database, subscriptionIds: number[]): Promise<Map<number, Date>> {
  return readTimes(db, subscriptionIds, RETRYING_UNTIL);
}

async function readTimes(
  { sql }: Database,
  subscriptionIds: number[],
  subquery: string,
): Promise<Map<number, Date>> {
  const read = sql<{ id: number; at: string | null }[]>`
    select subscription_id as id, ${sql.unsafe(subquery)} as at from webhookflow.subscription_states as state
    where subscription_id = any(${subscriptionIds}::bigint[])`;
  const [rows] = await runByIndex(sql, [read]);
  return new Map(rows.flatMap(({ id, at }) => (at ? [[id, new Date(at)]] : [])));
}
