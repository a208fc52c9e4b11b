import type { Sql, SqlTransaction } from "../connection/database.ts";

export interface AppliedMigration {
  name: string;
  hash: string;
  compatible: boolean;
  /** The release that applied it. */
  version: string;
  appliedAt: Date;
  durationMs: number;
}

/** Oldest first. Empty for a database that was never migrated. */
export async function readMigrationHistory(sql: Sql | SqlTransaction): Promise<AppliedMigration[]> {
  const [ledger] =
    await sql`select from pg_tables where schemaname = 'webhookflow' and tablename = 'migrations'`;
  if (!ledger) return [];
  const rows = await sql<(Omit<AppliedMigration, "appliedAt"> & { appliedAt: number })[]>`
    select name, hash, compatible, version, duration_ms, date_part('epoch', applied_at) * 1000 as applied_at
    from webhookflow.migrations order by id`;
  return rows.map((row) => ({ ...row, appliedAt: new Date(row.appliedAt) }));
}

export async function createMigrationHistory(tx: SqlTransaction): Promise<void> {
  await tx`create schema if not exists webhookflow`;
  await tx`
    create table if not exists webhookflow.migrations (
      id integer primary key generated always as identity,
      name text not null unique,
      hash text not null,
      compatible boolean not null,
      version text not null,
      applied_at timestamptz not null default now(),
      duration_ms integer not null
    )`;
}

export async function recordMigration(
  tx: SqlTransaction,
  { name, hash, compatible, version, durationMs }: Omit<AppliedMigration, "appliedAt">,
): Promise<void> {
  await tx`
    insert into webhookflow.migrations (name, hash, compatible, version, duration_ms)
    values (${name}, ${hash}, ${compatible}, ${version}, ${durationMs})`;
}
