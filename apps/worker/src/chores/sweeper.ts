import { deliveryJob, eventsJob, type JobRequest } from "@webhookflow/core/jobs";
import { releaseExpiredClaims } from "@webhookflow/db/delivery/claims";
import {
  type AwaitedDelivery,
  type DueRange,
  listDueDeliveries,
} from "@webhookflow/db/delivery/list-due-deliveries";
import { jobId } from "@webhookflow/queue/job-options";
import type { Services } from "@webhookflow/runtime/services";
import type { Chore } from "./chore.ts";

const PAGE_SIZE = 1_000;
const TIME_LIMIT_MS = 2_000;
const GRACE_MS = 2_000;
/** With this many jobs waiting, the workers have enough to do until the next sweep. */
const ENOUGH_WAITING = 2_000;

/**
 * Gives a job back to every due delivery that has none, whatever became of it: a crash between commit and
 * enqueue, an emptied Redis, a removal by hand.
 *
 * It starts at the longest due, and goes on only while it finds losses or the workers lack jobs. The queue
 * serves the oldest first, so a lost delivery always comes to the front, and a healthy backlog of any size
 * costs one page a sweep.
 */
export function sweeper(everyMs: number): Chore {
  return { name: "sweep", everyMs, run: (services) => sweep(services, everyMs) };
}

async function sweep(services: Services, everyMs: number): Promise<boolean> {
  const { db, queue, logger, telemetry } = services;
  const released = await releaseExpiredClaims(db);
  if (released > 0) logger.warn({ released }, "Took back deliveries from a worker that stopped answering");
  if (!(await queue.isReachable())) return false;

  const endAt = performance.now() + TIME_LIMIT_MS;
  const range: DueRange = { after: undefined, aheadMs: 2 * everyMs, graceMs: GRACE_MS, limit: PAGE_SIZE };
  let restored = 0;
  for (;;) {
    const page = await listDueDeliveries(db, range);
    const lost = await findLost(services, page, range);
    if (await queue.add(lost)) restored += lost.length;
    if (page.length < PAGE_SIZE || performance.now() > endAt) break;
    if ((await queue.countWaiting()) > (lost.length > 0 ? ENOUGH_WAITING : 0)) break;
    range.after = page.at(-1);
  }
  if (restored > 0) {
    telemetry.countRestoredJobs(restored);
    logger.warn({ restored }, "Restored jobs that the queue did not have");
  }
  return false;
}

async function findLost(
  { db, queue }: Services,
  page: AwaitedDelivery[],
  range: DueRange,
): Promise<JobRequest[]> {
  const missing = await queue.missing(jobsFor(page));
  if (missing.length === 0) return [];
  // A job that finished in the meantime is missing too, but its deliveries are no longer listed.
  const stillDue = new Map(
    jobsFor(await listDueDeliveries(db, range)).map((request) => [jobId(request.job), request]),
  );
  return missing.flatMap(({ job }) => stillDue.get(jobId(job)) ?? []);
}

function jobsFor(page: AwaitedDelivery[]): JobRequest[] {
  const jobs: JobRequest[] = [];
  const eventsByKey = new Map<number, Map<number, { id: number; source: string; eventType: string }>>();
  for (const delivery of page) {
    const { jobKey, eventId: id, source, eventType } = delivery;
    if (jobKey === null) jobs.push(deliveryJob(delivery, new Date(delivery.dueAt)));
    else eventsByKey.set(jobKey, (eventsByKey.get(jobKey) ?? new Map()).set(id, { id, source, eventType }));
  }
  return [...jobs, ...[...eventsByKey].map(([key, events]) => eventsJob(key, [...events.values()]))];
}
