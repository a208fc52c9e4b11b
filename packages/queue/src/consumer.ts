import type { Job } from "@webhookflow/core/delivery/jobs";
import type { Processor } from "bullmq";
import type { Backend } from "./backend.ts";
import { explainStalledConsumer } from "./bypass-reasons.ts";
import { WatchedWorker, type WorkerPlan } from "./watched-worker.ts";

/** An idle worker asks for a job every second, and checks are a second apart. */
const SILENT_CHECKS_TO_RESTART = 3;
/** A worker's first request succeeds even if it cannot wait for jobs, so one check proves nothing. */
const GOOD_CHECKS_TO_RECOVER = 2;

export interface Consumer {
  /** Takes no more jobs, and resolves when those in hand have ended. It does not wait for a broken queue. */
  close(): Promise<void>;
}

/** Keeps one BullMQ worker running while the queue works, and replaces it when it stops asking for jobs. */
export class SupervisedConsumer {
  readonly #createBackend: () => Backend;
  readonly #plan: WorkerPlan;
  #worker: WatchedWorker | undefined;
  #closed = false;
  #silentChecks = 0;
  #goodChecks = 0;
  #fault: string | null = null;

  constructor(createBackend: () => Backend, processor: Processor<Job>, concurrency: number) {
    this.#createBackend = createBackend;
    this.#plan = { processor, concurrency, inHand: new Set() };
  }

  /** Why it takes no jobs although the queue works. */
  get fault(): string | null {
    return this.#closed ? null : this.#fault;
  }

  /** Called at each check that the queue passes. */
  keepRunning(serverGivesInfo: boolean): void {
    if (this.#closed) return;
    if (this.#worker) this.#judge(this.#worker);
    this.#worker ??= new WatchedWorker(this.#createBackend(), this.#plan, serverGivesInfo);
  }

  /** Drops the connections, which may lead to a server that is gone. Jobs in hand run on. */
  disconnect(): void {
    this.#worker?.abandon();
    this.#worker = undefined;
    this.#silentChecks = 0;
    this.#goodChecks = 0;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([this.#worker?.close(), Promise.allSettled(this.#plan.inHand)]);
  }

  #judge(worker: WatchedWorker): void {
    if (worker.hasProgressed()) {
      this.#silentChecks = 0;
      if (++this.#goodChecks >= GOOD_CHECKS_TO_RECOVER) this.#fault = null;
      return;
    }
    this.#goodChecks = 0;
    // Connecting can be slow, as when the first sentinels do not answer.
    if (++this.#silentChecks < SILENT_CHECKS_TO_RESTART * (worker.isConnecting ? 2 : 1)) return;
    this.#fault = explainStalledConsumer(worker.backend.name, worker.lastError);
    this.disconnect();
  }
}
