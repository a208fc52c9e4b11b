import { deliveryJob, eventsJob, type JobRequest } from "@webhookflow/core/delivery/jobs";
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
const GRACE_MS = 2_000;
/** After a loss, the sweep goes on until this many pages in a row have had none. */
const CLEAN_PAGES_TO_END = 3;

/**
 * Gives a job back to every due delivery that has none, whatever became of it: a crash between commit and
 * enqueue, an emptied Redis, a removal by hand.
 *
 * A sweep starts at the longest due, and goes on only while it finds losses or the workers lack jobs. The
 * queue serves the oldest first, so a lost delivery always comes to the front, and a healthy backlog of any
 * size costs one page a sweep. Each run takes one page, so that a long sweep never outlasts its lease.
 */
export function sweeper(everyMs: number): Chore {
  let after: DueRange["after"];
  let pagesToGo = 0;

  async function run(services: Services): Promise<boolean> {
    const { db, queue } = services;
    const range: DueRange = { after, aheadMs: 2 * everyMs, graceMs: GRACE_MS, limit: PAGE_SIZE };
    after = undefined;
    await releaseClaims(services);
    if (!(await queue.isReachable())) return false;

    const page = await listDueDeliveries(db, range);
    const lost = await findLost(services, page, range);
    await restore(services, lost);
    pagesToGo = lost.length > 0 ? CLEAN_PAGES_TO_END : pagesToGo - 1;
    if (page.length < PAGE_SIZE || (pagesToGo <= 0 && (await queue.countWaiting()) > 0)) return false;
    after = page.at(-1);
    return true;
  }

  return { name: "sweep", everyMs, run };
}

async function releaseClaims({ db, logger }: Services): Promise<void> {
  const released = await releaseExpiredClaims(db);
  if (released > 0) logger.warn({ released }, "Took back deliveries from a worker that stopped answering");
}

async function restore({ queue, telemetry, logger }: Services, lost: JobRequest[]): Promise<void> {
  if (lost.length === 0 || !(await queue.add(lost))) return;
  telemetry.countRestoredJobs(lost.length);
  logger.warn({ restored: lost.length }, "Restored jobs that the queue did not have");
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
