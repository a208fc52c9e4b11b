import { drizzle, type PostgresJsDatabase } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import type { Cipher } from "../cipher.ts";

export type Orm = PostgresJsDatabase;
export type OrmTransaction = Parameters<Parameters<Orm["transaction"]>[0]>[0];
export type Sql = postgres.Sql;
export type SqlTransaction = postgres.TransactionSql;

/**
 * One pool, two ways in: Drizzle for ordinary queries, and plain SQL for the batched statements that
 * it cannot express or prepare. Drizzle takes over the pool's handling of times and JSON, so plain SQL
 * sends both as text, and gets times back as text. Column names come back in camelCase.
 */
export interface Database {
  orm: Orm;
  sql: Sql;
  cipher: Cipher;
  close(): Promise<void>;
}

export interface DatabaseOptions {
  url: string;
  poolSize: number;
  cipher: Cipher;
}

const BIGINT = 20;
const CONNECT_TIMEOUT_SECONDS = 2;

export async function openDatabase({ url, poolSize, cipher }: DatabaseOptions): Promise<Database> {
  const pooled = await isBehindPooler(url);
  const sql = postgres(url, {
    max: poolSize,
    // A pooler in transaction mode loses prepared statements, and refuses unknown start-up settings.
    prepare: !pooled,
    connection: {
      application_name: "webhookflow",
      // A plan cached while the tables were nearly empty would scan them whole once they have grown.
      ...(pooled ? {} : { plan_cache_mode: "force_custom_plan", jit: "off" }),
    },
    connect_timeout: CONNECT_TIMEOUT_SECONDS,
    query_timeout: 30,
    cancel_timeout: 1,
    backoff: () => 0.2,
    onnotice: () => {},
    transform: { column: { from: postgres.toCamel } },
    types: { id: { to: BIGINT, from: [BIGINT], serialize: String, parse: Number } },
  }) as unknown as Sql;
  return { sql, orm: drizzle(sql, { casing: "snake_case" }), cipher, close: () => sql.end({ timeout: 2 }) };
}

/** A pooler greets its clients with a process id of its own making. */
async function isBehindPooler(url: string): Promise<boolean> {
  const sql = postgres(url, { max: 1, prepare: false, connect_timeout: 10 });
  try {
    const result = await sql<{ pid: number }[]>`select pg_backend_pid() as pid`;
    return result[0]?.pid !== result.state.pid;
  } finally {
    await sql.end({ timeout: 1 });
  }
}

/** Plain SQL inside a Drizzle transaction. */
export function sqlOf(tx: OrmTransaction): SqlTransaction {
  return (tx._.session as unknown as { client: SqlTransaction }).client;
}
