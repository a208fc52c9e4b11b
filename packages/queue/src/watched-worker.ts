import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "@webhookflow/core/delivery/jobs";
import type { Processor, Worker } from "bullmq";
import type { Backend } from "./backend.ts";
import { succeedsInTime } from "./deadline.ts";
import { TRIAL_JOB } from "./producer.ts";

const RETRY_MS = 500;
const LONGEST_WAIT_SECONDS = 1;

export interface WorkerPlan {
  processor: Processor<Job>;
  concurrency: number;
  /** The processor's calls that have not ended, those of earlier workers included. */
  inHand: Set<Promise<unknown>>;
}

/** A BullMQ worker that can tell whether its loop still turns. */
export class WatchedWorker {
  readonly backend: Backend;
  isConnecting = true;
  /** The latest since it last made progress. */
  lastError: unknown;
  readonly #plan: WorkerPlan;
  readonly #worker: Worker<Job>;
  #progressed = false;

  constructor(backend: Backend, plan: WorkerPlan, serverGivesInfo: boolean) {
    this.backend = backend;
    this.#plan = plan;
    this.#worker = backend.createWorker((job, token) => this.#process(job, token), {
      concurrency: plan.concurrency,
      // Short, so that the jobs of a killed worker move to another within 15 seconds.
      lockDuration: 8_000,
      stalledInterval: 3_000,
      // A job that stalls again and again is still owed to its subscribers.
      maxStalledCount: 1_000_000,
      drainDelay: LONGEST_WAIT_SECONDS,
      maximumRateLimitDelay: LONGEST_WAIT_SECONDS * 1000,
      runRetryDelay: RETRY_MS,
      // Without Redis's version, BullMQ rounds its waits for delayed jobs up to whole seconds.
      skipVersionCheck: !serverGivesInfo,
    });
    this.#worker.on("error", (error) => {
      this.lastError = error;
    });
    this.#watchRequests();
  }

  /** Whether, since the last call, it has asked for a job and had an answer, or has no room for one. */
  hasProgressed(): boolean {
    const progressed = this.#progressed || this.#plan.inHand.size >= this.#plan.concurrency;
    this.#progressed = false;
    return progressed;
  }

  /** Its jobs stay active in the queue until their locks run out, and then run again. */
  abandon(): void {
    this.#worker.close(true).catch(() => {});
    this.backend.disconnect();
  }

  async close(): Promise<void> {
    const closing = this.#worker.close();
    // A job that was being fetched may still join those in hand.
    do await Promise.allSettled(this.#plan.inHand);
    while (!(await succeedsInTime(closing)) && this.#plan.inHand.size > 0);
    this.backend.disconnect();
  }

  async #process(...[job, token]: Parameters<Processor<Job>>): Promise<unknown> {
    this.#noteProgress();
    if (job.name === TRIAL_JOB) return;
    const running = this.#plan.processor(job, token);
    this.#plan.inHand.add(running);
    try {
      return await running;
    } finally {
      this.#plan.inHand.delete(running);
    }
  }

  #noteProgress(): void {
    this.#progressed = true;
    this.isConnecting = false;
    this.lastError = undefined;
  }

  /** BullMQ has no event for a turn of an idle loop, so the two calls that make one are wrapped. */
  #watchRequests(): void {
    const store = this.#worker.getBackend();
    const waitForJob = store.waitForJob.bind(store);
    const moveToActive = store.moveToActive.bind(store);
    // With a delayed job in the queue it would wait much longer, and look stalled.
    store.waitForJob = (seconds) => waitForJob(Math.min(seconds, LONGEST_WAIT_SECONDS));
    store.moveToActive = async (...request) => {
      try {
        const answer = await moveToActive(...request);
        this.#noteProgress();
        return answer;
      } catch (error) {
        // BullMQ repeats a refused request with no pause.
        await sleep(RETRY_MS);
        throw error;
      }
    };
  }
}
