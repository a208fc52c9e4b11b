import { connectorFor } from "@webhookflow/db/connection/connector";
import { assertSchemaCompatibility, LATEST_SCHEMA_VERSION, runMigrations } from "bullmq";
import { QUEUE_NAME } from "./backend.ts";
import { QUEUE_SCHEMA } from "./postgres-backend.ts";
import { PostgresClient, type PostgresClientConfig } from "./postgres-client.ts";

/** Creates or updates the tables of BullMQ's PostgreSQL backend. Safe to run from many processes at once. */
export async function migrateQueue(url: string): Promise<void> {
  const connector = connectorFor(url);
  const config: PostgresClientConfig = {
    connector,
    purpose: { name: "webhookflow-migrate", settings: { statement_timeout: "0" } },
    connectionTimeoutMillis: connector.url.connectTimeoutMs,
  };
  const client = new PostgresClient(config);
  await client.connect();
  try {
    // Even with nothing to do, `runMigrations` takes a lock that would wait for a running backup.
    const version = await assertSchemaCompatibility(client, QUEUE_SCHEMA).catch(() => 0);
    if (version < LATEST_SCHEMA_VERSION) await runMigrations(client, QUEUE_SCHEMA);
    // BullMQ creates a queue's sequence on first use, which the services' role may not do.
    await client.query(`select ${QUEUE_SCHEMA}.next_job_id($1)`, [QUEUE_NAME]);
  } finally {
    await client.end();
  }
}
