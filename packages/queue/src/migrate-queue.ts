import { runMigrations } from "bullmq";
import pg from "pg";
import { QUEUE_SCHEMA } from "./postgres-backend.ts";

/** Creates or updates the tables of BullMQ's PostgreSQL backend. Safe to run from many processes at once. */
export async function migrateQueue(url: string): Promise<void> {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  try {
    await runMigrations(client, QUEUE_SCHEMA);
  } finally {
    await client.end();
  }
}
