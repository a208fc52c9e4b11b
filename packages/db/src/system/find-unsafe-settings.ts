import type { Database } from "../connection/database.ts";

/** The server's settings that are off, and must be on for a commit to survive a crash. */
export async function findUnsafeSettings({ sql }: Database): Promise<string[]> {
  const rows = await sql<{ name: string }[]>`
    select name from pg_settings where name in ('fsync', 'synchronous_commit') and setting = 'off' order by name`;
  return rows.map(({ name }) => name);
}
