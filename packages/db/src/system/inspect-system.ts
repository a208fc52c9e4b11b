import type { SystemView } from "@webhookflow/core/api/system";
import { WORKER_SILENCE_SECONDS } from "@webhookflow/core/health/gateway-health";
import { gt, sql } from "drizzle-orm";
import type { Database } from "../connection/database.ts";
import { onlyRow } from "../querying.ts";
import { workers } from "../schema/housekeeping.ts";

export async function describeDatabase(db: Database): Promise<SystemView["database"]> {
  const { version, time } = onlyRow(
    await db.sql<{ version: string; time: number }[]>`
      select current_setting('server_version') as version, date_part('epoch', clock_timestamp()) * 1000 as time`,
  );
  return { version, time: new Date(time) };
}

export function listLiveWorkers({ orm }: Database): Promise<SystemView["workers"]> {
  return orm
    .select()
    .from(workers)
    .where(gt(workers.seenAt, sql`now() - ${WORKER_SILENCE_SECONDS} * interval '1 second'`))
    .orderBy(workers.startedAt);
}
