import type { RecoveryView } from "@webhookflow/core/api/recoveries";
import { inArray, isNull, sql } from "drizzle-orm";
import type { Executor } from "../querying.ts";
import { HEAD_OF_KEY } from "../scheduling/key-lines.ts";
import { recoveries } from "../schema/recoveries.ts";
import { HEAD, PARKED, SUBSCRIPTIONS } from "../work/waiting-order.ts";

const ITEMS_EXAMINED = 50;

const releasedItems = (direction: "asc" | "desc"): string => `(
  select delivery_id from webhookflow.recovery_items where subscription_id = state.subscription_id and released
  order by delivery_id ${direction} limit ${ITEMS_EXAMINED}
)`;

/** One blocked key does not stop a recovery while others move. This goes by the first and last of what is left. */
const ALL_KEYS_ARE_BLOCKED = `(
  select bool_and(coalesce(head.retry_at > now() and head.retry_at < ${PARKED}, false))
  from (${releasedItems("asc")} union ${releasedItems("desc")}) as item,
    lateral (select subscription_id, key from webhookflow.work where id = item.delivery_id offset 0) as own,
    lateral (${HEAD_OF_KEY}) as head
)`;

const WAITING_FOR = sql.raw(`(
  select case
    when paused_at is not null then 'paused'
    when probing then 'circuitBreaker'
    when ordered and scheduled then case when ${ALL_KEYS_ARE_BLOCKED} then 'ordered' end
    when ordered and (select due_at > now() and due_at < ${PARKED} from (${HEAD}) as head) then 'ordered'
  end
  from ${SUBSCRIPTIONS} as state where state.subscription_id = recoveries.subscription_id and recoveries.finished_at is null
)`);

/** The latest recovery of each of these subscriptions that has had one. */
export async function readRecoveries(
  orm: Executor,
  subscriptionIds: number[],
): Promise<Map<number, RecoveryView>> {
  const rows = await orm
    .select({ row: recoveries, waitingFor: sql<RecoveryView["waitingFor"]>`${WAITING_FOR}` })
    .from(recoveries)
    .where(inArray(recoveries.subscriptionId, subscriptionIds));
  return new Map(
    rows.map(({ row, waitingFor }) => [
      row.subscriptionId,
      {
        ...row,
        status: row.finishedAt ? "COMPLETED" : "RUNNING",
        waitingFor,
        from: row.receivedFrom,
        to: row.receivedTo,
        pending: row.total - row.delivered - row.retrying - row.failed - row.skipped,
        counting: row.cursor !== null,
      },
    ]),
  );
}

/** The subscriptions whose recovery is running. */
export async function findRecovering(orm: Executor): Promise<number[]> {
  const rows = await orm
    .select({ id: recoveries.subscriptionId })
    .from(recoveries)
    .where(isNull(recoveries.finishedAt));
  return rows.map(({ id }) => id);
}
