import { eq, lt, or, sql } from "drizzle-orm";
import type { Database } from "../connection/database.ts";
import { workers } from "../schema/housekeeping.ts";

export async function recordHeartbeat({ orm }: Database, worker: typeof workers.$inferInsert): Promise<void> {
  await orm
    .insert(workers)
    .values(worker)
    .onConflictDoUpdate({ target: workers.id, set: { seenAt: sql`now()` } });
}

/** Also forgets workers that died without saying so. */
export async function removeWorker({ orm }: Database, id: string): Promise<void> {
  await orm.delete(workers).where(or(eq(workers.id, id), lt(workers.seenAt, sql`now() - interval '1 hour'`)));
}
