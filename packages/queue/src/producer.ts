import { randomUUID } from "node:crypto";
import type { Job, JobRequest } from "@webhookflow/core/delivery/jobs";
import type { Queue } from "bullmq";
import type { Backend, QueueState } from "./backend.ts";
import { succeedsInTime, withDeadline } from "./deadline.ts";
import { jobOptions } from "./job-options.ts";

/** The name of a job that only proves that jobs can be added. A consumer that gets one does nothing. */
export const TRIAL_JOB = "Queue check";

const CONNECT_TIMEOUT_MS = 10_000;
/** On PostgreSQL, a bulk add makes temporary tables, which only pays for many jobs. */
const MAX_SINGLE_ADDS = 20;

/** One connection for adding and reading jobs. It never reconnects: a new producer takes its place. */
export class Producer {
  readonly backend: Backend;
  readonly bull: Queue<Job>;
  readonly #ready: Promise<void>;
  #connecting = true;

  constructor(backend: Backend) {
    this.backend = backend;
    // Nothing reads BullMQ's event stream, so it is kept short.
    this.bull = backend.createQueue({ streams: { events: { maxLen: 100 } }, skipMetasUpdate: true });
    // Each of these also fails a command, which is where it is dealt with.
    this.bull.on("error", () => {});
    this.#ready = withDeadline(this.bull.waitUntilReady(), CONNECT_TIMEOUT_MS).finally(() => {
      this.#connecting = false;
    });
    this.#ready.catch(() => {});
  }

  get isConnecting(): boolean {
    return this.#connecting;
  }

  /** Runs a command, and gives `otherwise` if it fails or is late. */
  ask<Answer>(
    command: (producer: Producer) => Promise<Answer>,
    otherwise: Answer,
    ms?: number,
  ): Promise<Answer> {
    return withDeadline(
      this.#ready.then(() => command(this)),
      ms,
    ).catch(() => otherwise);
  }

  async inspect(): Promise<QueueState> {
    await this.#ready;
    return this.backend.inspect(this.bull);
  }

  evictionPolicy(): Promise<string | null> {
    return this.ask(({ backend }) => backend.evictionPolicy(), null);
  }

  add(requests: JobRequest[], now: number): Promise<unknown> {
    const jobs = requests.map((request) => ({
      name: request.name,
      data: request.job,
      opts: jobOptions(request, now),
    }));
    return jobs.length > MAX_SINGLE_ADDS
      ? this.bull.addBulk(jobs)
      : Promise.all(jobs.map(({ name, data, opts }) => this.bull.add(name, data, opts)));
  }

  /** Stores the queue's settings, which an emptied server has lost, then adds a job and takes it away again. */
  async tryWriting(): Promise<void> {
    const jobId = `check-${randomUUID()}`;
    await this.bull.getBackend().setQueueMeta(this.bull.metaValues);
    await this.bull.add(TRIAL_JOB, {} as Job, { jobId, removeOnComplete: true, removeOnFail: true });
    // To fail here would leave a job behind at every check. A consumer ends one that stays.
    await this.bull.remove(jobId).catch(() => {});
  }

  async close(): Promise<void> {
    this.backend.disconnect();
    await succeedsInTime(this.bull.close());
  }
}
