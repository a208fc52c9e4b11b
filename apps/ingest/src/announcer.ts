import { type EventLabel, eventsJobs } from "@webhookflow/core/delivery/jobs";
import { createBatcher } from "@webhookflow/core/timing/batcher";
import type { Services } from "@webhookflow/runtime/services";

const REST_MS = 30;
const MAX_COMMITS_PER_JOB = 32;
/** A commit no larger than this means that the load is light. */
const LIGHT_COMMIT_EVENTS = 4;

/**
 * Enqueues a job for each commit's events, and waits for nothing. Under load, commits that follow each other closely
 * share a job, and so a claim: each has a fixed cost, in the queue, the worker and PostgreSQL.
 */
export function createAnnouncer(queue: Services["queue"]): (events: EventLabel[]) => void {
  const announce = createBatcher<EventLabel[], void>({
    async run(commits) {
      void queue.add(eventsJobs(commits.flat()));
      return [];
    },
    maxItems: MAX_COMMITS_PER_JOB,
    rest: {
      ms: REST_MS,
      untilItems: MAX_COMMITS_PER_JOB,
      isUrgent: (events) => events.length <= LIGHT_COMMIT_EVENTS,
    },
  });
  return (events) => {
    if (events.length > 0) void announce(events);
  };
}
