import type postgres from "postgres";
import type { Sql } from "./connection/database.ts";

const LOCK_NOT_AVAILABLE = "55P03";
const DEADLOCK_DETECTED = "40P01";

/** For the rest of the transaction. */
export function limitLockWait(sql: Sql, ms: number): postgres.PendingQuery<postgres.Row[]> {
  return sql`select set_config('lock_timeout', ${String(ms)}, true)`;
}

/** Whether a statement gave up because another transaction had its rows. */
export function isLockConflict(error: unknown): boolean {
  return (
    error instanceof Error &&
    "code" in error &&
    [LOCK_NOT_AVAILABLE, DEADLOCK_DETECTED].includes(String(error.code))
  );
}
