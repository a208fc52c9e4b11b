import type { Database } from "../connection/database.ts";
import { withDeadline } from "../statement-deadline.ts";

const PATIENCE_SECONDS = 8;

/**
 * Ends the sessions of gateway processes that froze, or lost their host, while they held row locks. PostgreSQL's own
 * timeout covers an idle transaction, but not one that waits for the rest of a batch or for its answer to be read.
 * Returns how many.
 */
export async function endAbandonedTransactions({ sql }: Database): Promise<number> {
  const ended = await withDeadline(sql`
    select pg_terminate_backend(pid) from pg_catalog.pg_stat_activity
    where datname = current_database() and (pg_has_role(usesysid, 'usage') or pg_has_role('pg_signal_backend', 'usage'))
      and application_name in (current_setting('application_name'), 'webhookflow', 'webhookflow-queue')
      and application_name <> '' and backend_xid is not null and wait_event in ('ClientRead', 'ClientWrite')
      and greatest(query_start, state_change) < now() - ${PATIENCE_SECONDS}::int * interval '1 s'`);
  return ended.length;
}
