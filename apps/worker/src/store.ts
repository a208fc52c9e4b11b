import { setTimeout as sleep } from "node:timers/promises";
import type { Configuration } from "@webhookflow/core/model";
import { createBatcher } from "@webhookflow/core/timing/batcher";
import { throttle } from "@webhookflow/core/timing/throttle";
import { isDataError } from "@webhookflow/db/connection/data-error";
import { holdDeliveries } from "@webhookflow/db/delivery/hold-deliveries";
import { type DueDelivery, loadBody, loadDeliveries } from "@webhookflow/db/delivery/load-deliveries";
import { type AttemptRecord, recordAttempts } from "@webhookflow/db/delivery/record-attempts";
import type { Services } from "@webhookflow/runtime/services";

const MAX_BATCH = 500;
const LOADS_AT_ONCE = 3;
/** Under load, this turns many small writes into a few. It delays only the log, never a delivery. */
const RECORD_REST = { ms: 120, untilItems: 120 };
const RETRY_MS = 500;
const LOG_OUTAGE_EVERY_MS = 10_000;
/** Once the worker is stopping, a statement is given up after this many more tries. */
const TRIES_WHEN_STOPPING = 6;

export interface Wanted {
  eventIds?: number[];
  deliveryIds?: number[];
}

/**
 * The worker's reads and writes, batched across jobs. They wait out an outage of PostgreSQL, so that an
 * attempt made just before it is recorded afterwards instead of being made again.
 */
export interface Store {
  load(wanted: Wanted): Promise<DueDelivery[]>;
  configurationFor(deliveries: DueDelivery[]): Promise<Configuration>;
  loadBody(eventId: number): Promise<Buffer | null>;
  hold(delivery: DueDelivery): Promise<void>;
  record(record: AttemptRecord): Promise<boolean>;
  /** For work that will come round again by itself. */
  logFailure(error: unknown): void;
}

export function createStore({ db, configuration, logger }: Services, stopping: AbortSignal): Store {
  const logFailure = throttle(LOG_OUTAGE_EVERY_MS, (err: unknown) =>
    logger.error({ err }, "The worker cannot do its work just now, and will keep trying"),
  );
  let failuresWhenStopping = 0;

  async function persist<Result>(statement: () => Promise<Result>): Promise<Result> {
    for (;;) {
      try {
        return await statement();
      } catch (error) {
        if (isDataError(error) || (stopping.aborted && ++failuresWhenStopping > TRIES_WHEN_STOPPING))
          throw error;
        logFailure(error);
        await sleep(RETRY_MS);
      }
    }
  }

  async function loadBatch(batch: Wanted[]): Promise<DueDelivery[][]> {
    const eventIds = batch.flatMap((wanted) => wanted.eventIds ?? []);
    const deliveryIds = batch.flatMap((wanted) => wanted.deliveryIds ?? []);
    const loaded = await persist(() => loadDeliveries(db, eventIds, deliveryIds));
    return batch.map((wanted) => {
      const [events, deliveries] = [new Set(wanted.eventIds), new Set(wanted.deliveryIds)];
      return loaded.filter(({ id, owner, event }) =>
        owner === "events-job" ? events.has(event.id) : deliveries.has(id),
      );
    });
  }

  return {
    load: createBatcher({
      run: loadBatch,
      overlap: LOADS_AT_ONCE,
      maxItems: MAX_BATCH,
      weight: { of: ({ eventIds, deliveryIds }) => (eventIds ?? deliveryIds ?? []).length, max: MAX_BATCH },
    }),
    configurationFor: (deliveries) =>
      persist(() => configuration.atLeast(deliveries[0]?.configurationVersion ?? 0)),
    loadBody: (eventId) => persist(() => loadBody(db, eventId)),
    hold: createBatcher<DueDelivery, void>({
      run: (deliveries) => persist(() => holdDeliveries(db, deliveries)).then(() => []),
      maxItems: MAX_BATCH,
    }),
    // One line for all results: a breaker counts failures in a row, so they must keep their order.
    record: createBatcher({
      run: (records) => persist(() => recordAttempts(db, records)),
      maxItems: MAX_BATCH,
      isItemError: isDataError,
      rest: { ...RECORD_REST, isUrgent: ({ log, limited }) => limited || log?.success === false },
    }),
    logFailure,
  };
}
