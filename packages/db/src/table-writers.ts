// Ids are drawn in order but committed in any order, so a reader that has seen id 8 may yet be shown 7. Whoever drew
// a lower id than one that is visible had locked the table by then. Once those transactions have ended, no lower id
// can still appear. This costs writers nothing, and rests on the sequence handing out one id at a time (CACHE 1).
import { setTimeout as sleep } from "node:timers/promises";
import type { Database } from "./connection/database.ts";
import { withDeadline } from "./statement-deadline.ts";

const FIRST_POLL_MS = 10;
const SLOWEST_POLL_MS = 250;

type Table = "events" | "work" | "key_signals";

/** Waits for the transactions that write to the table now, and for no later one. False if time ran out. */
export async function outlastWriters(db: Database, table: Table, isOver: () => boolean): Promise<boolean> {
  let writers = await listWriters(db, table);
  for (let ms = FIRST_POLL_MS; writers.length > 0; ms = Math.min(2 * ms, SLOWEST_POLL_MS)) {
    if (isOver()) return false;
    await sleep(ms);
    const open = await listWriters(db, table);
    writers = writers.filter((writer) => open.includes(writer));
  }
  return true;
}

/** One leaves this list only after its commit is visible. */
async function listWriters({ sql }: Database, table: Table): Promise<string[]> {
  const rows = await withDeadline(sql<{ writer: string }[]>`
    select virtualtransaction as writer from pg_catalog.pg_locks
    where locktype = 'relation' and mode = 'RowExclusiveLock' and granted
      and relation = ${`webhookflow.${table}`}::text::regclass
      and database = (select oid from pg_catalog.pg_database where datname = current_database())`);
  return rows.map(({ writer }) => writer);
}
