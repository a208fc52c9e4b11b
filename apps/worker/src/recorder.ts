import { hasFlowLimits } from "@webhookflow/core/delivery/flow-control";
import { ALERT_SOURCE } from "@webhookflow/core/model";
import { createBatcher } from "@webhookflow/core/timing/batcher";
import { isDataError } from "@webhookflow/db/connection/data-error";
import { isLockConflict } from "@webhookflow/db/lock-wait";
import { type SubscriptionSignal, updateHealth } from "@webhookflow/db/subscriptions/update-health";
import { recordAttempts } from "@webhookflow/db/work/record-attempts";
import { raiseWatermarks } from "@webhookflow/db/work/watermarks";
import { type Attempt, FailureJobs } from "./failure-jobs.ts";
import { persist, type WorkerContext } from "./worker-context.ts";

const MAX_BATCH = 500;
/** Under load, this turns many small writes into a few. It delays only the log, never a delivery. */
const REST = { ms: 120, untilItems: 250 };
/** Many subscriptions may be on their own at once, and must not use up the pool by waiting. */
const LOCK_WAIT_MS = { together: 250, alone: 2 };
const RECORDS_PER_WATERMARK = 1_000;

interface Entry extends Attempt {
  /** Its subscription's breaker has seen it. */
  judged: boolean;
}

type Write = (entry: Entry) => Promise<boolean>;

/**
 * Writes results in batches, in the order given, since a breaker counts failures in a row. When a batch meets a
 * lock, its subscriptions each go on alone until they are through, so that only the one that is blocked waits.
 */
export class Recorder {
  readonly #context: WorkerContext;
  readonly #claimant: number;
  readonly #failureJobs: FailureJobs;
  readonly #together: Write;
  readonly #alone = new Map<number, Write>();
  readonly #sinceWatermark = new Map<number, number>();

  constructor(context: WorkerContext, claimant: number) {
    this.#context = context;
    this.#claimant = claimant;
    this.#failureJobs = new FailureJobs(context);
    this.#together = createBatcher({
      run: (entries) => persist(context, () => this.#write(entries, LOCK_WAIT_MS.together), isLockConflict),
      maxItems: MAX_BATCH,
      isItemError: isDataError,
      rest: { ...REST, isUrgent },
    });
  }

  async record(attempt: Attempt): Promise<void> {
    const entry = { ...attempt, judged: false };
    const { subscriptionId } = attempt.delivery;
    const applied = this.#alone.has(subscriptionId)
      ? await this.#writeAlone(entry)
      : await this.#together(entry).catch((error: unknown) =>
          isLockConflict(error) ? this.#writeAlone(entry) : Promise.reject(error),
        );
    if (!applied) return;
    this.#failureJobs.add(attempt);
    this.#countTowardsWatermark(subscriptionId);
  }

  async #writeAlone(entry: Entry): Promise<boolean> {
    const { subscriptionId } = entry.delivery;
    const write =
      this.#alone.get(subscriptionId) ??
      createBatcher<Entry, boolean>({
        run: (entries) => persist(this.#context, () => this.#write(entries, LOCK_WAIT_MS.alone)),
        maxItems: MAX_BATCH,
        isItemError: isDataError,
      });
    this.#alone.set(subscriptionId, write);
    try {
      return await write(entry);
    } finally {
      if (this.#alone.get(subscriptionId) === write) this.#alone.delete(subscriptionId);
    }
  }

  /** Health comes first, so that a delivery which pauses its subscription is not free to be claimed before that. */
  async #write(entries: Entry[], lockWaitMs: number): Promise<boolean[]> {
    const { db } = this.#context;
    await updateHealth(db, entries.filter(({ judged }) => !judged).map(toSignal), lockWaitMs);
    for (const entry of entries) entry.judged = true;

    const records = entries.map(({ delivery, outcome, result }) => ({ delivery, outcome, log: result.log }));
    const applied = await recordAttempts(db, this.#claimant, records, lockWaitMs);
    return entries.map(({ delivery }) => applied.has(delivery.id));
  }

  #countTowardsWatermark(subscriptionId: number): void {
    const count = ((this.#sinceWatermark.get(subscriptionId) ?? 0) + 1) % RECORDS_PER_WATERMARK;
    this.#sinceWatermark.set(subscriptionId, count);
    if (count === 0) raiseWatermarks(this.#context.db, subscriptionId).catch(this.#context.logFailure);
  }
}

/** Something may be waiting for this record: the breaker, a retry, or the next delivery under a limit. */
function isUrgent({ delivery, outcome }: Entry): boolean {
  const isQuiet = outcome.status === "DELIVERED" || outcome.status === "SKIPPED";
  return !isQuiet || delivery.probe || hasFlowLimits(delivery.subscription);
}

function toSignal({ delivery: { subscription, probe, event }, result }: Entry): SubscriptionSignal {
  const { id: subscriptionId, circuitBreaker } = subscription;
  return { subscriptionId, result, probe, circuitBreaker, raisesAlerts: event.source !== ALERT_SOURCE };
}
