import type { DeliveryJob, ExhaustedJob, Job } from "@webhookflow/core/delivery/jobs";
import { retryDeliveries } from "@webhookflow/db/delivery/retry-deliveries";
import type { Services } from "@webhookflow/runtime/services";
import { type Processor, UnrecoverableError } from "bullmq";
import type { Courier } from "./flow/courier.ts";
import { createGate } from "./flow/gate.ts";
import type { Store } from "./store.ts";

/** A worker that is behind leaves the rest as ids, which keeps its memory small and its windows short. */
const EVENTS_UNDER_WAY = 512;

export function createJobProcessor({ db, queue }: Services, store: Store, courier: Courier): Processor<Job> {
  const gate = createGate(EVENTS_UNDER_WAY);

  async function attemptOne({ deliveryId, attemptNumber }: DeliveryJob): Promise<void> {
    const [delivery] = await store.load({ deliveryIds: [deliveryId] });
    if (delivery?.owner !== "delivery-job" || delivery.attemptCount + 1 !== attemptNumber) return;
    if (delivery.attemptCount > 0 && delivery.failureCount === 0) {
      // It was retried by hand, so it is no longer exhausted.
      void queue.remove([
        { kind: "exhausted", deliveryId, attemptNumber: delivery.attemptCount, reason: "" },
      ]);
    }
    await courier.deliver([delivery]);
  }

  /** Its first run puts it in the failed list. Any later one is an operator's Retry. */
  async function parkOrRetry({ deliveryId, reason }: ExhaustedJob, runsSoFar: number): Promise<void> {
    if (runsSoFar === 0) throw Object.assign(new UnrecoverableError(reason), { stack: reason });
    const { jobs } = await db.orm.transaction((tx) => retryDeliveries(tx, { deliveryId }));
    await queue.add(jobs);
  }

  return async ({ data: job, attemptsMade }) => {
    switch (job.kind) {
      case "events":
        return gate(job.eventIds.length, async () =>
          courier.deliver(await store.load({ eventIds: job.eventIds })),
        );
      case "delivery":
        return attemptOne(job);
      case "lane":
        return courier.lane(job.subscriptionId).wakeForJob();
      case "exhausted":
        return parkOrRetry(job, attemptsMade);
    }
  };
}
