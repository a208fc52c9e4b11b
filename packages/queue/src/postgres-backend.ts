import type { Job } from "@webhookflow/core/delivery/jobs";
import { codeOf } from "@webhookflow/db/connection/connection-error";
import { connectorFor } from "@webhookflow/db/connection/connector";
import {
  type createPostgresBackend as createBullBackend,
  PostgresConnection,
  PostgresQueueBackend,
  Queue,
  Worker,
} from "bullmq";
import { type Backend, QUEUE_NAME } from "./backend.ts";
import { inspectTables } from "./inspect-tables.ts";
import { PostgresJobClient } from "./postgres-job-client.ts";

export const QUEUE_SCHEMA = "webhookflow_queue";
const INSUFFICIENT_PRIVILEGE = "42501";

export function createPostgresBackend(url: string): Backend {
  const connector = connectorFor(url);
  const connection = {
    Client: PostgresJobClient,
    connector,
    purpose: {
      name: "webhookflow-queue",
      // A job only says that there is work, so its commit need not wait for the disk.
      // Without the short lock timeout, each connection that is given up would go on waiting behind a lock.
      settings: { search_path: QUEUE_SCHEMA, synchronous_commit: "off", lock_timeout: "1500" },
    },
    schema: QUEUE_SCHEMA,
    max: 4,
    connectionTimeoutMillis: Math.max(5_000, connector.url.connectTimeoutMs),
    // Behind a pooler in session mode, an idle connection keeps a session from the other processes.
    idleTimeoutMillis: 3_000,
    query_timeout: 10_000,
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

const backendFactory: typeof createBullBackend = (name, options, { withBlockingConnection } = {}) => {
  // Bull Board finds workers by the name of the connection on which they listen.
  const listenerName = withBlockingConnection ? name : undefined;
  const connection = new PostgresConnection(options.connection);
  // The pool takes its class of client from the options, but the connection that listens takes it from here.
  Object.assign(connection, { pgModule: { Client: PostgresJobClient } });
  return new JobTables(connection, name, options, true, listenerName);
};

class JobTables extends PostgresQueueBackend {
  /** A bulk add makes temporary tables, which a role may be forbidden. */
  override async addJobs(entries: Parameters<PostgresQueueBackend["addJobs"]>[0]): Promise<string[]> {
    try {
      return await super.addJobs(entries);
    } catch (error) {
      if (codeOf(error) !== INSUFFICIENT_PRIVILEGE) throw error;
      const ids: string[] = [];
      for (const { job, jobId, parentKeyOpts } of entries)
        ids.push(await this.addJob(job, jobId, parentKeyOpts));
      return ids;
    }
  }
}
