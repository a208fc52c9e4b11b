import type { Job } from "@webhookflow/core/delivery/jobs";
import type { Database } from "../connection/database.ts";

/** The jobs that stand for a retry or a dead letter which is no longer there. */
export async function findStaleJobs({ sql }: Database, jobs: Job[]): Promise<Job[]> {
  const failures = jobs.filter((job) => job.kind === "delivery" || job.kind === "exhausted");
  const ids = failures.map(({ deliveryId }) => deliveryId);
  const rows = await sql<{ key: string }[]>`
    select concat_ws(' ', 'delivery', id, attempt_count + 1) as key from webhookflow.work where id = any(${ids}::bigint[])
    union all
    select concat_ws(' ', 'exhausted', id, attempt_count) from webhookflow.deliveries
    where id = any(${ids}::bigint[]) and status::text = 'FAILED' and not replaced`;
  const current = new Set(rows.map(({ key }) => key));
  return failures.filter(
    ({ kind, deliveryId, attemptNumber }) => !current.has(`${kind} ${deliveryId} ${attemptNumber}`),
  );
}
