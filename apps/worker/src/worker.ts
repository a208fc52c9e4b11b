import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { findWaitingLanes } from "@webhookflow/db/delivery/claim-held-deliveries";
import { recordHeartbeat, removeWorker } from "@webhookflow/db/housekeeping/heartbeats";
import type { Services } from "@webhookflow/runtime/services";
import { runIfDue } from "./chores/chore.ts";
import { listChores } from "./chores/chore-list.ts";
import { createCourier } from "./flow/courier.ts";
import { createJobProcessor } from "./process-job.ts";
import { repeat } from "./repeat.ts";
import { createStore } from "./store.ts";

/** Jobs are short: a slow attempt lets go of its job, and windows are what limit the traffic. */
const JOB_CONCURRENCY = 128;
const HEARTBEAT_MS = 3_000;
const LANE_CHECK_MS = 1_000;
/** How long a stopping worker waits for a queue that may be down. */
const QUEUE_PATIENCE_MS = 2_000;

export interface RunningWorker {
  /** Takes no more work, and finishes and records the attempts under way. */
  stop(): Promise<void>;
}

export async function startWorker(services: Services): Promise<RunningWorker> {
  const { db, queue, settings, version } = services;
  const identity = { id: randomUUID(), hostname: hostname(), version };
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const store = createStore(services, stopping.signal);
  const courier = createCourier(services, store, stopping.signal);
  const every = (everyMs: number, task: () => Promise<unknown>): Promise<void> =>
    repeat({ everyMs, until: stopping.signal, onError: store.logFailure }, task);

  const consumer = queue.consume(createJobProcessor(services, store, courier), JOB_CONCURRENCY);
  const loops = [
    every(HEARTBEAT_MS, () => recordHeartbeat(db, identity)),
    // Every worker looks, so all of them share a backlog, and held deliveries do not depend on the queue.
    every(LANE_CHECK_MS, async () => {
      for (const subscriptionId of await findWaitingLanes(db)) courier.lane(subscriptionId).wake();
    }),
    ...listChores(settings).map((chore) => every(chore.everyMs, () => runIfDue(services, chore))),
  ];

  return {
    async stop() {
      stopping.abort();
      const closed = Promise.all([consumer.close(), ...loops]).catch(store.logFailure);
      await courier.finish();
      await Promise.race([closed, sleep(QUEUE_PATIENCE_MS, null, { ref: false })]);
      await removeWorker(db, identity.id).catch(store.logFailure);
    },
  };
}
