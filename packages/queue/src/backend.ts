import type { Job } from "@webhookflow/core/delivery/jobs";
import type { Processor, Queue, QueueOptions, Worker, WorkerOptions } from "bullmq";

export const QUEUE_NAME = "deliveries";

export type BackendName = "redis" | "postgres";

/** Where BullMQ keeps its jobs. Nothing above this differs between the two. */
export interface Backend {
  name: BackendName;
  createQueue(options: Omit<QueueOptions, "connection">): Queue<Job>;
  createWorker(processor: Processor<Job>, options: Omit<WorkerOptions, "connection">): Worker<Job>;
  /** False when a command is known to be pointless just now. */
  isConnected(): boolean;
  /** Redis's `maxmemory-policy`; null for a backend that never evicts. */
  evictionPolicy(): Promise<string | null>;
  disconnect(): void;
}
