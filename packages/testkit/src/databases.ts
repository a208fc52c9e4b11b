import postgres from "postgres";
import { uniqueName } from "./unique-name.ts";

export interface TestDatabase {
  name: string;
  url: string;
  /** As the superuser. Rows come back in camelCase, and bigints as numbers. Name tables with their schema. */
  sql: postgres.Sql;
  /** Closes `sql`, and removes the database. */
  drop(): Promise<void>;
}

const BIGINT = 20;

export function connectSql(url: string): postgres.Sql {
  return postgres(url, {
    max: 3,
    prepare: false,
    idle_timeout: 2,
    backoff: () => 0.1,
    onnotice: () => {},
    transform: { column: { from: postgres.toCamel } },
    types: { id: { to: BIGINT, from: [BIGINT], serialize: String, parse: Number } },
  }) as unknown as postgres.Sql;
}

/** A new database on the server of `serverUrl`: empty, or a copy of `template`. */
export async function createDatabase(serverUrl: string, template = "template1"): Promise<TestDatabase> {
  const name = uniqueName("test").replace("-", "_");
  await runOnce(serverUrl, `create database ${name} template ${template}`);
  const url = Object.assign(new URL(serverUrl), { pathname: name }).href;
  const sql = connectSql(url);
  return {
    name,
    url,
    sql,
    async drop() {
      await sql.end({ timeout: 1 });
      await runOnce(serverUrl, `drop database if exists ${name} with (force)`);
    },
  };
}

async function runOnce(url: string, statement: string): Promise<void> {
  const sql = connectSql(url);
  try {
    await sql.unsafe(statement);
  } finally {
    await sql.end({ timeout: 1 });
  }
}
