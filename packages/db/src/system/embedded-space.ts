// What the embedded database does about its disk. These need a superuser.
import { connectorFor } from "../connection/connector.ts";
import type { Sql } from "../connection/database.ts";

const SAMPLED_PAGES = 2_000;
const SMALL_WAL_MIB = 8;

/** One connection, with no deadline: a vacuum takes the time that it needs. */
export function openSpaceSession(url: string): Sql {
  return connectorFor(url).createSql({ name: "webhookflow-disk" }, { max: 1, backoff: () => 0.2 });
}

export async function limitWal(sql: Sql, mebibytes: number): Promise<void> {
  const [same] =
    await sql`select from pg_settings where name = 'max_wal_size' and setting = ${String(mebibytes)}`;
  if (same) return;
  // At full speed, a vacuum writes WAL faster than checkpoints remove it.
  const delayMs = mebibytes <= SMALL_WAL_MIB ? 8 : 2;
  await sql.unsafe(`alter system set autovacuum_vacuum_cost_delay = ${delayMs}`);
  await sql.unsafe(`alter system set max_wal_size = ${mebibytes}`);
  await sql`select pg_reload_conf()`;
}

/** Removes the WAL segments that are used, and over the limit. */
export async function checkpoint(sql: Sql): Promise<void> {
  await sql.unsafe("checkpoint");
}

/** A segment that lies ready is only removed after it has been used. This uses one up. */
export async function skipWalSegment(sql: Sql): Promise<void> {
  await sql`select pg_switch_wal()`;
}

/** Makes the space of deleted rows reusable, and gives the empty ends of files back to the disk. */
export async function vacuum(sql: Sql): Promise<void> {
  await sql`select set_config('vacuum_cost_delay', current_setting('autovacuum_vacuum_cost_delay'), false)`;
  await sql.unsafe("vacuum (skip_locked)");
}

/** Estimates, from the free space map, how much new rows can take before a file has to grow. */
export async function measureReusableBytes(sql: Sql): Promise<number> {
  const [defined] =
    await sql`select where to_regprocedure('pg_temp.free_space(regclass, bigint)') is not null`;
  // The function of pg_freespacemap, without an extension that a dump would carry to another server.
  if (!defined) {
    await sql`
      create function pg_temp.free_space(regclass, bigint) returns smallint
      as '$libdir/pg_freespacemap', 'pg_freespace' language c strict`;
  }
  const [{ bytes }] = await sql<[{ bytes: number }]>`
    select coalesce(sum(free * step), 0)::float8 as bytes
    from pg_class tables,
      unnest(array[tables.oid, nullif(tables.reltoastrelid, 0)]) relation,
      lateral (select pg_relation_size(relation) / 8192 as pages) size,
      lateral (select pages / ${SAMPLED_PAGES} + 1 as step) sample,
      generate_series(0, pages - 1, step) page,
      pg_temp.free_space(relation, page) free
    -- Smaller gaps fit few rows.
    where tables.relnamespace = to_regnamespace('webhookflow') and tables.relkind = 'r' and free >= 4096`;
  return bytes;
}
