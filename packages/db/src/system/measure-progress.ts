import { type GatewayFacts, MAX_DUE_AGE_SECONDS } from "@webhookflow/core/health/gateway-health";
import { BACKLOG_COUNTS, firstOf, WAITING_SINCE } from "../analytics/backlog-rows.ts";
import type { Database } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";
import { onlyRow } from "../querying.ts";
import { measureDueAge } from "../work/find-due.ts";
import { REPLAY_FIRST_ATTEMPTS, RETRIES } from "../work/waiting-order.ts";

/** The due age takes a look at every subscription, so it is given as 0 unless something is old enough to matter. */
export async function measureProgress(
  db: Database,
): Promise<Pick<GatewayFacts, "backlog" | "dueAgeSeconds">> {
  const { backlog, mayBeOverdue } = await measureBacklog(db);
  return { backlog, dueAgeSeconds: mayBeOverdue ? await measureDueAge(db) : 0 };
}

interface WholeBacklog {
  backlog: number;
  mayBeOverdue: boolean | null;
}

export async function measureBacklog({ sql }: Database): Promise<WholeBacklog> {
  const measure = sql<WholeBacklog[]>`
    select coalesce(sum(count), 0)::bigint as backlog, bool_or(paused_at is null and least(
      ${sql.unsafe(WAITING_SINCE)}, ${sql.unsafe(firstOf(REPLAY_FIRST_ATTEMPTS))}, next_probe_at,
      (select retry_at ${sql.unsafe(RETRIES)} order by retry_at limit 1)
    ) < now() - ${MAX_DUE_AGE_SECONDS}::int * interval '1 second') as may_be_overdue
    from ${sql.unsafe(BACKLOG_COUNTS)} as backlog,
      lateral (select * from webhookflow.subscription_states where subscription_id = backlog.subscription_id offset 0) as state`;
  const [rows] = await runByIndex(sql, [measure]);
  return onlyRow(rows);
}
