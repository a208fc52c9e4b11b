import type { Job } from "@webhookflow/core/delivery/jobs";
import type { Processor, Queue, QueueOptions, Worker, WorkerOptions } from "bullmq";

export const QUEUE_NAME = "deliveries";

export type BackendName = "redis" | "postgres";

export interface QueueState {
  paused: boolean;
  /** A backend may stop counting at `MAX_JOBS`. */
  waiting: number;
  delayed: number;
}

/**
 * Where BullMQ keeps its jobs. Nothing above this differs between the two. Each producer and each BullMQ worker
 * has a backend of its own, which ends with it.
 */
export interface Backend {
  name: BackendName;
  createQueue(options: Omit<QueueOptions, "connection">): Queue<Job>;
  createWorker(processor: Processor<Job>, options: Omit<WorkerOptions, "connection">): Worker<Job>;
  /** Writes nothing, yet fails if the server would refuse a write. */
  inspect(queue: Queue<Job>): Promise<QueueState>;
  /** Redis's `maxmemory-policy`; null for a backend that never evicts. */
  evictionPolicy(): Promise<string | null>;
  disconnect(): void;
}
