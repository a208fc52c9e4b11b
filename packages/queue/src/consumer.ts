import type { Job } from "@webhookflow/core/delivery/jobs";
import type { Processor, Worker } from "bullmq";
import type { Backend } from "./backend.ts";

const RETRY_MS = 500;

export interface Consumer {
  /** Takes no more jobs, and resolves when those in hand have ended. */
  close(): Promise<void>;
}

export function startConsumer(
  backend: Backend,
  processor: Processor<Job>,
  concurrency: number,
  onError: (error: unknown) => void,
): Consumer {
  let closed = false;
  let worker = start();

  function start(): Worker<Job> {
    const started = backend.createWorker(processor, {
      concurrency,
      // Short, so that the jobs of a killed worker move to another within 15 seconds.
      lockDuration: 8_000,
      stalledInterval: 3_000,
      // A job that stalls again and again is still owed to its subscribers.
      maxStalledCount: 1_000_000,
      drainDelay: 1,
      runRetryDelay: RETRY_MS,
    });
    // BullMQ reconnects by itself, except after a first connection that failed: that it remembers for good.
    started.waitUntilReady().catch(() => {
      started.close(true).catch(onError);
      setTimeout(() => {
        if (!closed) worker = start();
      }, RETRY_MS).unref();
    });
    return started.on("error", onError);
  }

  return {
    close() {
      closed = true;
      return worker.close();
    },
  };
}
