import { setTimeout as sleep } from "node:timers/promises";
import type { Job, JobRequest } from "@webhookflow/core/delivery/jobs";
import type { Processor } from "bullmq";
import type { Backend } from "./backend.ts";
import { BacklogLimit } from "./backlog-limit.ts";
import { BypassLog, type QueueLogger } from "./bypass-log.ts";
import { explainFailure, PAUSED } from "./bypass-reasons.ts";
import { type Consumer, SupervisedConsumer } from "./consumer.ts";
import { succeedsInTime, withDeadline } from "./deadline.ts";
import { Producer } from "./producer.ts";

const CHECK_EVERY_MS = 1_000;

/**
 * Checks the queue every second. After a failure of any kind it starts over with new connections: the old ones may
 * be silent, and the name may now lead to another server.
 */
export class QueueSupervisor {
  producer: Producer;
  readonly #createBackend: () => Backend;
  readonly #log: BypassLog;
  readonly #backlog = new BacklogLimit();
  readonly #consumers = new Set<SupervisedConsumer>();
  readonly #adding = new Set<Promise<unknown>>();
  #failure: string | null = null;
  #paused = false;
  /** False until a real job has been added, and again after any failure. */
  #writeProven = false;
  #addError: unknown;
  #evictionPolicy: string | null = null;
  #recounting = false;
  #closed = false;

  constructor(createBackend: () => Backend, logger: QueueLogger) {
    this.#createBackend = createBackend;
    this.#log = new BypassLog(logger);
    this.producer = new Producer(createBackend());
  }

  /** Resolves after the first check, whatever it finds. */
  async start(): Promise<void> {
    await this.#check();
    void this.#checkUntilClosed();
  }

  bypassReason(): string | null {
    if (this.#failure) return this.#failure;
    if (this.#paused) return PAUSED;
    for (const { fault } of this.#consumers) if (fault) return fault;
    return null;
  }

  async add(requests: JobRequest[]): Promise<boolean> {
    const now = Date.now();
    const admitted = this.bypassReason() || this.#closed ? [] : this.#backlog.admit(requests, now);
    if (admitted.length === 0) return requests.length === 0;
    const adding = withDeadline(this.producer.add(admitted, now));
    this.#adding.add(adding);
    try {
      await adding;
      return admitted.length === requests.length;
    } catch (error) {
      this.#writeProven = false;
      this.#addError = error;
      return false;
    } finally {
      this.#adding.delete(adding);
      this.#backlog.settle(admitted.length);
      if (this.#backlog.needsRecount && !this.#recounting) void this.#recount();
    }
  }

  consume(processor: Processor<Job>, concurrency: number): Consumer {
    const consumer = new SupervisedConsumer(this.#createBackend, processor, concurrency);
    this.#consumers.add(consumer);
    if (!this.#failure) consumer.keepRunning(this.#evictionPolicy !== null);
    return { close: () => consumer.close().finally(() => this.#consumers.delete(consumer)) };
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled(this.#adding);
    for (const consumer of this.#consumers) consumer.disconnect();
    await this.producer.close();
  }

  async #checkUntilClosed(): Promise<void> {
    await sleep(CHECK_EVERY_MS, null, { ref: false });
    while (!this.#closed) await Promise.all([this.#check(), sleep(CHECK_EVERY_MS, null, { ref: false })]);
  }

  async #check(): Promise<void> {
    if (this.#failure && !this.producer.isConnecting) {
      void this.producer.close();
      this.producer = new Producer(this.#createBackend());
    }
    try {
      await this.#examine(this.producer);
      this.#failure = null;
      if (this.#addError) this.#log.droppedJob(this.#addError);
    } catch (error) {
      this.#failure = explainFailure(this.producer.backend.name, error);
      this.#writeProven = false;
    }
    this.#addError = undefined;
    if (this.#closed) return;
    for (const consumer of this.#consumers) {
      if (this.#failure) consumer.disconnect();
      else consumer.keepRunning(this.#evictionPolicy !== null);
    }
    this.#log.update(this.bypassReason());
  }

  async #examine(producer: Producer): Promise<void> {
    this.#paused = (await this.#backlog.recount(() => withDeadline(producer.inspect()))).paused;
    if (this.#writeProven) return;
    await withDeadline(producer.tryWriting());
    this.#writeProven = true;
    const policy = await producer.evictionPolicy();
    if (policy !== this.#evictionPolicy) this.#log.evictionPolicy(policy);
    this.#evictionPolicy = policy;
  }

  async #recount(): Promise<void> {
    this.#recounting = true;
    await succeedsInTime(this.#backlog.recount(() => this.producer.inspect()));
    this.#recounting = false;
  }
}
