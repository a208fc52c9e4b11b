import type { Job, JobRequest } from "@webhookflow/core/delivery/jobs";
import type { JobsOptions } from "bullmq";

const EXHAUSTED_JOBS_KEPT = 1_000;

/**
 * BullMQ ignores a job whose id it already has, so adding one twice is harmless. For the same reason a
 * finished job must not linger: it would block the sweeper from adding it again.
 */
export function jobOptions({ job, dueAt }: JobRequest, now: number): JobsOptions {
  return {
    jobId: jobId(job),
    delay: dueAt ? Math.max(0, dueAt.getTime() - now) : undefined,
    removeOnComplete: true,
    removeOnFail: job.kind === "exhausted" ? { count: EXHAUSTED_JOBS_KEPT } : true,
  };
}

/** BullMQ refuses ids that are integers, and most that hold a colon. */
export function jobId(job: Job): string {
  switch (job.kind) {
    case "events":
      return `events-${job.key}`;
    case "delivery":
      return `delivery-${job.deliveryId}-${job.attemptNumber}`;
    case "exhausted":
      return `exhausted-${job.deliveryId}-${job.attemptNumber}`;
    case "lane":
      return `lane-${job.subscriptionId}`;
  }
}
