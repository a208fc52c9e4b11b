import type { Job, JobRequest } from "@webhookflow/core/delivery/jobs";
import type { Processor, Queue } from "bullmq";
import type { Backend, BackendName } from "./backend.ts";
import type { QueueLogger } from "./bypass-log.ts";
import type { Consumer } from "./consumer.ts";
import { jobId } from "./job-options.ts";
import { createPostgresBackend } from "./postgres-backend.ts";
import { QueueSupervisor } from "./queue-supervisor.ts";
import { RedisBackend } from "./redis-backend.ts";
import { readRedisUrl } from "./redis-url.ts";

/** Less than a readiness check allows. */
const REACH_TIMEOUT_MS = 1_500;

export interface QueueOptions {
  databaseUrl: string;
  /** Unset: the queue lives in PostgreSQL. */
  redisUrl: string | null | undefined;
  /** Keeps installations apart in a shared Redis. */
  namespace: string;
  logger: QueueLogger;
}

export interface DeliveryQueue {
  backend: BackendName;
  /** For Bull Board. It is another object after the queue has reconnected, so do not keep it. */
  readonly bull: Queue<Job>;
  /**
   * Never rejects, and need not be awaited: the rows are committed first, and the poll finds those whose job is
   * dropped here, as jobs are while the queue is bypassed or long. Resolves to whether the queue took them all.
   */
  add(requests: JobRequest[]): Promise<boolean>;
  /** Takes jobs that have become pointless off the board, if the queue can be reached. */
  remove(jobs: Job[]): Promise<void>;
  /** The delayed and failed jobs, of which there are few. None if the queue cannot be reached. */
  listFailures(): Promise<Job[]>;
  consume(processor: Processor<Job>, concurrency: number): Consumer;
  /** Whether it answers a read. It may do that and still be bypassed. */
  isReachable(): Promise<boolean>;
  /** Null while the queue works. Otherwise a sentence for the operator: the cause, and what to do. */
  bypassReason(): string | null;
  /** Redis's `maxmemory-policy`. Null on PostgreSQL, and while Redis is down. */
  evictionPolicy(): Promise<string | null>;
  close(): Promise<void>;
}

/** Succeeds even if the queue is broken, which is then bypassed until it works. */
export async function openQueue(options: QueueOptions): Promise<DeliveryQueue> {
  const { databaseUrl, redisUrl, namespace, logger } = options;
  const redis = redisUrl ? readRedisUrl(redisUrl) : null;
  const createBackend = (): Backend =>
    redis ? new RedisBackend(redis, namespace) : createPostgresBackend(databaseUrl);
  const supervisor = new QueueSupervisor(createBackend, logger);
  await supervisor.start();

  return {
    backend: supervisor.producer.backend.name,
    get bull() {
      return supervisor.producer.bull;
    },
    add: (requests) => supervisor.add(requests),
    async remove(jobs) {
      await supervisor.producer.ask(
        ({ bull }) => Promise.all(jobs.map((job) => bull.remove(jobId(job)))),
        [],
      );
    },
    async listFailures() {
      const jobs = await supervisor.producer.ask(({ bull }) => bull.getJobs(["delayed", "failed"]), []);
      // One that was removed while they were being read comes back as undefined.
      return jobs.flatMap((job) => job?.data ?? []);
    },
    consume: (processor, concurrency) => supervisor.consume(processor, concurrency),
    isReachable: () =>
      supervisor.producer.ask(({ bull }) => bull.isPaused().then(() => true), false, REACH_TIMEOUT_MS),
    bypassReason: () => supervisor.bypassReason(),
    evictionPolicy: () => supervisor.producer.evictionPolicy(),
    close: () => supervisor.close(),
  };
}
