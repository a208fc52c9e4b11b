import { setTimeout as sleep } from "node:timers/promises";
import { hasFlowLimits } from "@webhookflow/core/delivery/flow-control";
import { judgeAttempt } from "@webhookflow/core/delivery/outcome";
import type { SendResult } from "@webhookflow/core/delivery/send-result";
import { postponeStarts } from "@webhookflow/db/work/renew-claims";
import type { Claims, Delivery } from "./claims.ts";
import { Alarm } from "./flow/alarm.ts";
import { Pacer } from "./flow/pacer.ts";
import { Window } from "./flow/window.ts";
import type { Recorder } from "./recorder.ts";
import type { WorkerContext } from "./worker-context.ts";

const CLAIM_AGAIN_AFTER_ERROR_MS = 500;
/** While recording is this far behind, nothing more is claimed. */
const MAX_UNRECORDED = 1_000;

/** Makes one attempt. `mayStart` is asked at the last moment; null means that it said no, and nothing was sent. */
export type Send = (delivery: Delivery, mayStart: () => boolean) => Promise<SendResult | null>;

export interface Stages {
  /** Batches calls of `claimDeliveries`, loads their events, and renews the claims. */
  claims: Claims;
  /** Transforms, signs and posts the event, and gives the result with what to log. */
  send: Send;
  /** Batches calls of `recordAttempts`, after running each result through the circuit breaker. */
  recorder: Recorder;
}

/** Delivers to one subscription from this worker: claim, send, record. No attempt is made in any other way. */
export class Deliverer {
  readonly #subscriptionId: number;
  readonly #context: WorkerContext;
  readonly #stages: Stages;
  readonly #window: Window;
  readonly #pacer: Pacer;
  readonly #alarm = new Alarm(() => void this.wake());
  readonly #unrecorded = new Set<Promise<void>>();
  /** Something may be due that no claim has seen. */
  #mayBeDue = false;
  #claiming: Promise<void> | undefined;
  /** The latest claim was under order, a concurrency or rate limit, or an open breaker. */
  #limited = false;

  constructor(subscriptionId: number, context: WorkerContext, stages: Stages) {
    this.#subscriptionId = subscriptionId;
    this.#context = context;
    this.#stages = stages;
    this.#window = new Window(context.settings.workerConcurrency);
    this.#pacer = new Pacer((ms) => postponeStarts(context.db, subscriptionId, ms).catch(context.logFailure));
  }

  /**
   * Deliveries may be due. BullMQ's processor calls this for each subscription that a job names; so do the poll and
   * timers. Resolves once what there is room for is claimed.
   */
  wake(): Promise<void> {
    this.#mayBeDue = true;
    return this.#claimIfRoom();
  }

  /** Runs on each wake, and whenever room is freed: after a claim, an answer or a record. */
  #claimIfRoom(): Promise<void> {
    if (this.#claiming) return this.#claiming;
    const isBlocked = this.#context.stopping.aborted || this.#unrecorded.size >= MAX_UNRECORDED;
    const wanted = this.#mayBeDue && !isBlocked ? this.#window.room({ ahead: !this.#limited }) : 0;
    if (wanted === 0) return Promise.resolve();

    this.#mayBeDue = false;
    this.#claiming = this.#claim(wanted).finally(() => {
      this.#claiming = undefined;
      void this.#claimIfRoom();
    });
    return this.#claiming;
  }

  async #claim(wanted: number): Promise<void> {
    try {
      const { deliveries, againInMs } = await this.#stages.claims.claim(this.#subscriptionId, wanted);
      if (againInMs !== null) this.#alarm.setFor(againInMs);
      if (deliveries.length === wanted) this.#mayBeDue = true;
      for (const delivery of deliveries) this.#start(delivery);
    } catch (error) {
      this.#context.logFailure(error);
      this.#alarm.setFor(CLAIM_AGAIN_AFTER_ERROR_MS);
    }
  }

  #start(delivery: Delivery): void {
    this.#limited = delivery.probe || hasFlowLimits(delivery.subscription);
    // After an error the claim runs out, and the attempt is made again.
    const delivering: Promise<void> = this.#deliver(delivery)
      .catch(this.#context.logFailure)
      .then(() => {
        this.#stages.claims.forget(delivery);
        this.#unrecorded.delete(delivering);
        // Under a limit, or with the breaker open, the next delivery was waiting for this one's record.
        void (this.#limited ? this.wake() : this.#claimIfRoom());
      });
    this.#unrecorded.add(delivering);
  }

  async #deliver(delivery: Delivery): Promise<void> {
    const { claims, recorder } = this.#stages;
    if (delivery.cancelRequested)
      return recorder.record({
        delivery,
        result: { kind: "skipped", log: null },
        outcome: { status: "CANCELLED" },
      });

    const result = await this.#sendInTurn(delivery);
    if (!result) {
      await claims.release(delivery);
      this.#mayBeDue = true;
      return;
    }
    if (!this.#limited) void this.#claimIfRoom();

    const outcome = judgeAttempt(result, delivery, delivery.subscription, new Date(), Math.random());
    await recorder.record({ delivery, result, outcome });
    if (outcome.status === "PENDING") this.#alarm.setFor(outcome.retryAt.getTime() - Date.now());
  }

  /** Null when the delivery did not get its turn, or was no longer this worker's by then. */
  async #sendInTurn(delivery: Delivery): Promise<SendResult | null> {
    const { claims, send } = this.#stages;
    const { event, slot } = delivery;
    // Under a rate limit, the claim gave each delivery a time to start.
    const slotReached = slot && sleep(Math.max(0, Math.ceil(slot.latest - performance.now())));
    if (!(await this.#window.enter(event.sizeBytes, slotReached))) return null;

    let result: SendResult | null = null;
    try {
      if (this.#context.stopping.aborted || !claims.start(delivery)) return null;
      result = await send(delivery, () => claims.owns(delivery) && (!slot || this.#pacer.admit(slot)));
      return result;
    } finally {
      claims.answered(delivery);
      this.#window.leave(event.sizeBytes, result);
    }
  }

  /** Whether, since `time`, its deliveries have waited for a limit or a slow subscriber. */
  wasHeldSince(time: number): boolean {
    return this.#limited ? this.#window.inFlight > 0 : this.#window.wasCloggedSince(time);
  }

  get isIdle(): boolean {
    return !this.#claiming && this.#unrecorded.size === 0;
  }

  /** Resolves when the attempts that are claimed now have been recorded. */
  async recorded(): Promise<void> {
    await Promise.all(this.#unrecorded);
  }

  /** Once the worker is stopping: gives back what has not started, and records the rest. */
  async finish(): Promise<void> {
    await this.#claiming;
    this.#window.turnAwayAll();
    await this.recorded();
  }
}
