import { setTimeout as sleep } from "node:timers/promises";
import type { GatewayProcess } from "@webhookflow/testkit/gateway";
import type { Sql } from "postgres";
import type { Random } from "../load/random.ts";
import type { Stage } from "./stage.ts";

const TRIES = 60;
/** The first tries hold out for a transaction that has written or locked a row, which is the worst case. */
const CHOOSY_TRIES = 45;
const MAX_RUN_MS = 25;
/** For what the worker had already sent to be answered. */
const SETTLE_MS = 10;
const CONFIRM_MS = 150;

/** Leaves the worker frozen, inside a transaction if any try catches it in one. Says whether one did. */
export async function freezeInTransaction(
  stage: Stage,
  worker: GatewayProcess,
  random: Random,
): Promise<boolean> {
  const sql = stage.primarySql();
  const role = String(stage.roles.get(worker));
  // Older transactions are on connections that an earlier fault has silenced.
  const since = new Date();
  for (let tries = 1; tries <= TRIES; tries++) {
    worker.signal("SIGCONT");
    await sleep(1 + random.below(MAX_RUN_MS));
    worker.signal("SIGSTOP");
    const isCaught = (): Promise<boolean> => awaitsClient(sql, role, since, tries <= CHOOSY_TRIES);
    if ((await sleep(SETTLE_MS).then(isCaught)) && (await sleep(CONFIRM_MS).then(isCaught))) return true;
  }
  return false;
}

async function awaitsClient(sql: Sql, role: string, since: Date, mustHaveWritten: boolean): Promise<boolean> {
  const sessions = await sql`
    select from pg_stat_activity
    where usename = ${role} and xact_start > ${since} and wait_event_type = 'Client'
      and (backend_xid is not null or not ${mustHaveWritten})`;
  return sessions.length > 0;
}
