import type { Job } from "@webhookflow/core/delivery/jobs";
import type { PostgresQueueBackend, Queue } from "bullmq";
import { QUEUE_NAME, type QueueState } from "./backend.ts";
import { MAX_JOBS } from "./backlog-limit.ts";

const countJobs = (state: string): string =>
  `(select count(*)::int from (select from job where queue = '${QUEUE_NAME}' and state = '${state}' limit ${MAX_JOBS}) jobs)`;

/**
 * One transaction. It takes the lock that a write would, so it fails where a write would wait, but uses no
 * transaction id and no WAL. The pool's search path leads to the queue's schema.
 */
const INSPECTION = `
  set local lock_timeout = '1s';
  lock table job, meta, event in row exclusive mode;
  select
    current_setting('transaction_read_only')::boolean as "readOnly",
    (select bool_and(has_table_privilege(name, privilege))
      from unnest('{job,meta,event}'::text[]) name, unnest('{select,insert,update,delete}'::text[]) privilege)
      and has_function_privilege('add_job'::regproc, 'execute') as permitted,
    exists (select from meta where queue = '${QUEUE_NAME}' and field = 'paused') as paused,
    ${countJobs("waiting")} as waiting,
    ${countJobs("delayed")} as delayed`;

interface Inspection extends QueueState {
  readOnly: boolean;
  permitted: boolean;
}

/** `Backend.inspect` for the queue on PostgreSQL. */
export async function inspectTables(queue: Queue<Job>): Promise<QueueState> {
  const { pool } = (queue.getBackend() as unknown as PostgresQueueBackend).connection;
  const results = [await pool.query<Inspection>(INSPECTION)].flat();
  const [{ readOnly, permitted, ...state }] = results.flatMap(({ rows }) => rows) as [Inspection];
  // With the codes that PostgreSQL would have given the write.
  if (readOnly) throw Object.assign(new Error("The database is read-only"), { code: "25006" });
  if (!permitted) throw Object.assign(new Error("Permission denied"), { code: "42501" });
  return state;
}
