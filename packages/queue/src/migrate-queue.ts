import { runMigrations } from "bullmq";
import { QUEUE_NAME } from "./backend.ts";
import { QUEUE_SCHEMA } from "./postgres-backend.ts";
import { PostgresClient } from "./postgres-client.ts";

/** Creates or updates the tables of BullMQ's PostgreSQL backend. Safe to run from many processes at once. */
export async function migrateQueue(url: string): Promise<void> {
  const client = new PostgresClient({ connectionString: url });
  await client.connect();
  try {
    await runMigrations(client, QUEUE_SCHEMA);
    // BullMQ creates a queue's sequence on first use, which the services' role may not do.
    await client.query(`select ${QUEUE_SCHEMA}.next_job_id($1)`, [QUEUE_NAME]);
  } finally {
    await client.end();
  }
}
