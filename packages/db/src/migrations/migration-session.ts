import { setTimeout as sleep } from "node:timers/promises";
import { connectorFor } from "../connection/connector.ts";
import type { Sql, SqlTransaction } from "../connection/database.ts";

/** "WFLOWMIG" in ASCII. */
const MIGRATION_LOCK = "6288797833320286535";
const LOCK_POLL_MS = 100;

export interface Identity {
  role: string;
  database: string;
  serverVersion: number;
  encoding: string;
}

/** One connection with no time limit on a query that the server is working on, and nothing that a pooler would refuse or lose. */
export async function withSession<T>(url: string, work: (sql: Sql) => Promise<T>): Promise<T> {
  const sql = connectorFor(url).createSql({ name: "webhookflow-migrate" }, { max: 1, prepare: false });
  try {
    return await work(sql);
  } finally {
    await sql.end({ timeout: 1 });
  }
}

/** Lets a transaction that has locked no table yet wait while another connection works. */
export async function allowLongPause(tx: SqlTransaction, allowed: boolean): Promise<void> {
  await tx`select set_config('idle_in_transaction_session_timeout', ${allowed ? "5min" : "10s"}, true)`;
}

/** Asks the server, since a pooler may log in under another name than the URL's. */
export async function readIdentity(sql: Sql): Promise<Identity> {
  const [identity] = await sql<[Identity]>`
    select current_user as role, current_database() as database, current_setting('server_encoding') as encoding,
      current_setting('server_version_num')::int / 10000 as server_version`;
  return identity;
}

/**
 * Runs `work` in a transaction while no other process migrates. The lock ends with the transaction, and
 * those who wait hold no connection, so this also works through a small pool in transaction mode.
 */
export async function withMigrationLock<T>(sql: Sql, work: (tx: SqlTransaction) => Promise<T>): Promise<T> {
  for (; ; await sleep(LOCK_POLL_MS)) {
    const done = await sql.begin("isolation level read committed", async (tx) => {
      const [{ locked }] = await tx<[{ locked: boolean }]>`
        select pg_try_advisory_xact_lock(${MIGRATION_LOCK}::bigint) as locked`;
      if (!locked) return null;
      // Ingest queues behind a statement that waits for a table, and behind a frozen process that holds one.
      await tx`
        select set_config('lock_timeout', '10s', true), set_config('statement_timeout', '0', true),
          set_config('idle_in_transaction_session_timeout', '10s', true)`;
      return { result: await work(tx) };
    });
    if (done) return done.result;
  }
}
