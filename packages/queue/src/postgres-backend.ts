import type { Job } from "@webhookflow/core/delivery/jobs";
import { createPostgresBackend as backendFactory, type PostgresPoolConfig, Queue, Worker } from "bullmq";
import { type Backend, QUEUE_NAME } from "./backend.ts";
import { inspectTables } from "./inspect-tables.ts";
import { PostgresClient } from "./postgres-client.ts";

export const QUEUE_SCHEMA = "webhookflow_queue";

export function createPostgresBackend(url: string): Backend {
  const connection: PostgresPoolConfig = {
    Client: PostgresClient,
    connectionString: url,
    schema: QUEUE_SCHEMA,
    application_name: "webhookflow-queue",
    max: 4,
    connectionTimeoutMillis: 5_000,
    query_timeout: 10_000,
    // A job lost in a crash is restored by the sweeper, so its commit need not wait for the disk.
    // Without the lock timeout, each connection that is given up would go on waiting behind a lock.
    options: "-c synchronous_commit=off -c lock_timeout=1500",
  };
  // BullMQ's classes carry their backend in their type; the calls made on them are the same for both.
  return {
    name: "postgres",
    createQueue: (options) =>
      new Queue(QUEUE_NAME, { ...options, connection }, backendFactory) as unknown as Queue<Job>,
    createWorker: (processor, options) =>
      new Worker(QUEUE_NAME, processor, { ...options, connection }, backendFactory) as unknown as Worker<Job>,
    inspect: inspectTables,
    evictionPolicy: async () => null,
    disconnect() {},
  };
}
