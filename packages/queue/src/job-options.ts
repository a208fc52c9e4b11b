import type { Job, JobRequest } from "@webhookflow/core/delivery/jobs";
import type { JobsOptions } from "bullmq";

const EXHAUSTED_JOBS_KEPT = 1_000;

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
      return `events-${job.eventIds[0]}`;
    case "delivery":
    case "exhausted":
      return `${job.kind}-${job.deliveryId}-${job.attemptNumber}`;
    case "backlog":
      return `backlog-${job.subscriptionIds}${job.occasion ? `-${job.occasion}` : ""}`;
  }
}
