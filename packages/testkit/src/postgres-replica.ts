import { appendFile, copyFile, mkdir, readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import postgres from "postgres";

const SLOT = "replica";
const LEFT_OUT = /^(postmaster\.(pid|opts)|server\.log.*|postgresql\.auto\.conf|backup_label.*)$/;
const LEFT_EMPTY = new Set(["pg_wal", "pg_replslot", "pg_dynshmem", "pg_stat_tmp"]);

/** Fills `directory` with a standby of a running server. The bundled binaries have no pg_basebackup. */
export async function copyAsReplica(
  primary: { url: string; directory: string },
  directory: string,
): Promise<void> {
  await rm(directory, { recursive: true, force: true });
  const sql = postgres(primary.url, { max: 1, onnotice: () => {} });
  try {
    await sql`select pg_create_physical_replication_slot(${SLOT}, true)`;
    await sql`select pg_backup_start('replica', true)`;
    await copyFolder(primary.directory, directory);
    const [{ label }] = await sql<[{ label: string }]>`select labelfile as label from pg_backup_stop(false)`;
    await writeFile(join(directory, "backup_label"), label);
  } finally {
    await sql.end({ timeout: 1 });
  }
  await writeFile(join(directory, "standby.signal"), "");
  await appendFile(
    join(directory, "postgresql.auto.conf"),
    `primary_conninfo = '${primary.url}'\nprimary_slot_name = '${SLOT}'\nwal_retrieve_retry_interval = 100\n`,
  );
}

async function copyFolder(from: string, to: string): Promise<void> {
  await mkdir(to, { mode: 0o700 });
  for (const entry of await readdir(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (LEFT_OUT.test(entry.name)) continue;
    if (LEFT_EMPTY.has(entry.name)) await mkdir(target);
    else await (entry.isDirectory() ? copyFolder : copyFile)(source, target).catch(ignoreMissing);
  }
}

/** A file that goes during the copy is accounted for in the write-ahead log. */
function ignoreMissing(error: NodeJS.ErrnoException): void {
  if (error.code !== "ENOENT") throw error;
}
