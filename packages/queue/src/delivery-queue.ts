import { setTimeout as sleep } from "node:timers/promises";
import type { Job, JobRequest } from "@webhookflow/core/delivery/jobs";
import { throttle } from "@webhookflow/core/timing/throttle";
import type { Processor, Queue } from "bullmq";
import type { BackendName } from "./backend.ts";
import { type Consumer, startConsumer } from "./consumer.ts";
import { jobId, jobOptions } from "./job-options.ts";
import { createPostgresBackend } from "./postgres-backend.ts";
import { createRedisBackend } from "./redis-backend.ts";

/** How long anything waits for a queue that may be down. */
const PATIENCE_MS = 1_500;
const MAX_UNANSWERED_ADDS = 1_000;
/** On PostgreSQL, a bulk add makes temporary tables, which only pays for many jobs. */
const MAX_SINGLE_ADDS = 20;
/** More would keep new jobs waiting for a connection. */
const LOOKUPS_AT_ONCE = 50;
const LOG_OUTAGE_EVERY_MS = 30_000;

export interface QueueLogger {
  warn(details: object, message: string): void;
}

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
  /** For Bull Board. */
  bull: Queue<Job>;
  /**
   * Never rejects, and need not be awaited: the rows are committed first, and the sweeper restores a
   * job that is dropped here. Resolves to whether the queue took the jobs.
   */
  add(requests: JobRequest[]): Promise<boolean>;
  /** Takes jobs that have become pointless off the board, if the queue can be reached. */
  remove(jobs: Job[]): Promise<void>;
  /** Those of the requests whose job the queue does not have. */
  missing(requests: JobRequest[]): Promise<JobRequest[]>;
  countWaiting(): Promise<number>;
  consume(processor: Processor<Job>, concurrency: number): Consumer;
  isReachable(): Promise<boolean>;
  /** Null while the queue works. Otherwise a sentence for the operator: the cause, and what to do. */
  bypassReason(): string | null;
  /** Redis's `maxmemory-policy`. Null on PostgreSQL, and while Redis is down. */
  evictionPolicy(): Promise<string | null>;
  close(): Promise<void>;
}

export async function openQueue(options: QueueOptions): Promise<DeliveryQueue> {
  const { databaseUrl, redisUrl, namespace, logger } = options;
  const backend = redisUrl ? createRedisBackend(redisUrl, namespace) : createPostgresBackend(databaseUrl);
  // Nothing reads BullMQ's event stream, so it is kept short.
  const bull = backend.createQueue({ streams: { events: { maxLen: 100 } } });
  const unanswered = new Set<Promise<unknown>>();
  const logOutage = throttle(LOG_OUTAGE_EVERY_MS, (err: unknown) =>
    logger.warn({ err }, "The queue has failed. Deliveries wait in PostgreSQL until it works again"),
  );

  async function ask<Answer>(command: () => Promise<Answer>, otherwise: Answer): Promise<Answer> {
    if (!backend.isConnected()) return otherwise;
    return Promise.race([command().catch(() => otherwise), sleep(PATIENCE_MS, otherwise, { ref: false })]);
  }

  function enqueue(requests: JobRequest[]): Promise<unknown> {
    const now = Date.now();
    const jobs = requests.map((request) => ({
      name: request.name,
      data: request.job,
      opts: jobOptions(request, now),
    }));
    return jobs.length > MAX_SINGLE_ADDS
      ? bull.addBulk(jobs)
      : Promise.all(jobs.map(({ name, data, opts }) => bull.add(name, data, opts)));
  }

  const evictionPolicy = (): Promise<string | null> => ask(backend.evictionPolicy, null);

  async function warnOfEviction(): Promise<void> {
    await bull.waitUntilReady();
    const policy = await evictionPolicy();
    if (policy === null || policy === "noeviction") return;
    logger.warn(
      { policy },
      "Redis may evict queued jobs, which delays their deliveries. Set its maxmemory-policy to noeviction",
    );
  }

  bull.on("error", logOutage);
  // PostgreSQL has just answered, and BullMQ would never get over a first connection to it that failed.
  if (backend.name === "postgres") await bull.waitUntilReady();
  await Promise.race([warnOfEviction().catch(logOutage), sleep(PATIENCE_MS, null, { ref: false })]);

  return {
    backend: backend.name,
    bull,
    evictionPolicy,
    async add(requests) {
      if (requests.length === 0) return true;
      if (!backend.isConnected() || unanswered.size >= MAX_UNANSWERED_ADDS) return false;
      const adding = enqueue(requests);
      unanswered.add(adding);
      try {
        await adding;
        return true;
      } catch (error) {
        logOutage(error);
        return false;
      } finally {
        unanswered.delete(adding);
      }
    },
    async remove(jobs) {
      await ask(() => Promise.all(jobs.map((job) => bull.remove(jobId(job)))), []);
    },
    async missing(requests) {
      const absent: JobRequest[] = [];
      for (let start = 0; start < requests.length; start += LOOKUPS_AT_ONCE) {
        const some = requests.slice(start, start + LOOKUPS_AT_ONCE);
        const found = await Promise.all(some.map(({ job }) => bull.getJob(jobId(job))));
        absent.push(...some.filter((_, index) => !found[index]));
      }
      return absent;
    },
    countWaiting: () => bull.getWaitingCount(),
    consume: (processor, concurrency) => startConsumer(backend, processor, concurrency, logOutage),
    isReachable: () => ask(() => bull.isPaused().then(() => true), false),
    bypassReason: () =>
      backend.isConnected() ? null : "Redis does not answer. Start it, or correct REDIS_URL.",
    async close() {
      await ask(() => Promise.allSettled(unanswered), []);
      backend.disconnect();
      await Promise.race([bull.close().catch(() => {}), sleep(PATIENCE_MS, null, { ref: false })]);
    },
  };
}
