import type { Database } from "./database.ts";

/** Rejects unless the database answers before `signal` aborts. */
export async function ping({ sql }: Database, signal: AbortSignal): Promise<void> {
  await sql`select 1`.signal(signal);
}
