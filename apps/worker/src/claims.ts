import { randomInt } from "node:crypto";
import type { Configuration, Subscription } from "@webhookflow/core/model";
import { createBatcher } from "@webhookflow/core/timing/batcher";
import {
  CLAIM_MS,
  type ClaimedDelivery,
  type ClaimRequest,
  claimDeliveries,
} from "@webhookflow/db/work/claim-deliveries";
import type { LoadedEvent } from "@webhookflow/db/work/load-events";
import { releaseClaims, renewClaims } from "@webhookflow/db/work/renew-claims";
import type { RateSlot } from "./flow/pacer.ts";
import { RecentEvents } from "./recent-events.ts";
import { persist, type WorkerContext } from "./worker-context.ts";

const MAX_BATCH = 200;
/** Bounds what one statement can bring into memory. */
const MAX_WANTED = 2_000;
const CLAIMS_AT_ONCE = 3;
const RENEW_AFTER_MS = CLAIM_MS / 3;
/** An attempt that takes longer is renewed early, which makes it show as under way. */
const SLOW_MS = 400;
/** Nothing is started on a claim that has less than this left. */
const MARGIN_MS = 1_000;

/** A claimed delivery, with all that its attempt needs. */
export interface Delivery extends ClaimedDelivery {
  event: LoadedEvent;
  subscription: Subscription;
  configuration: Configuration;
  slot: RateSlot | null;
}

export interface ClaimResult {
  deliveries: Delivery[];
  againInMs: number | null;
}

interface Held {
  delivery: Delivery;
  /** When the statement that last made or renewed the claim was sent. */
  confirmedAt: number;
  renewAt: number;
}

/** This worker's claims. It makes them in batches, and renews them, so that only a dead worker's run out. */
export class Claims {
  readonly claimant = randomInt(2 ** 31 - 1);
  readonly #context: WorkerContext;
  readonly #events: RecentEvents;
  readonly #held = new Map<number, Held>();
  readonly #claim: (request: ClaimRequest) => Promise<ClaimResult>;
  readonly #release: (id: number) => Promise<void>;

  constructor(context: WorkerContext) {
    this.#context = context;
    this.#events = new RecentEvents(context.db);
    this.#claim = createBatcher({
      run: (requests) => this.#claimBatch(requests),
      maxItems: MAX_BATCH,
      weight: { of: ({ wanted }) => wanted, max: MAX_WANTED },
      overlap: CLAIMS_AT_ONCE,
    });
    this.#release = createBatcher<number, void>({
      run: (ids) => releaseClaims(context.db, this.claimant, ids).then(() => []),
      maxItems: MAX_WANTED,
    });
  }

  claim(subscriptionId: number, wanted: number): Promise<ClaimResult> {
    return this.#claim({ subscriptionId, wanted });
  }

  /** False after a freeze or an outage, when another worker may have taken the delivery over. */
  owns(delivery: Delivery): boolean {
    const held = this.#heldFor(delivery);
    return held !== undefined && performance.now() - held.confirmedAt < CLAIM_MS - MARGIN_MS;
  }

  /** Its attempt begins, if it is still this worker's. */
  start(delivery: Delivery): boolean {
    const held = this.#heldFor(delivery);
    if (held) held.renewAt = Math.min(held.renewAt, performance.now() + SLOW_MS);
    return this.owns(delivery);
  }

  /** Its attempt has ended, so it is no longer about to be slow. */
  answered(delivery: Delivery): void {
    const held = this.#heldFor(delivery);
    if (held) held.renewAt = held.confirmedAt + RENEW_AFTER_MS;
  }

  async release(delivery: Delivery): Promise<void> {
    if (this.forget(delivery)) await this.#release(delivery.id);
  }

  forget(delivery: Delivery): boolean {
    return this.#heldFor(delivery) !== undefined && this.#held.delete(delivery.id);
  }

  async renewDue(): Promise<void> {
    const now = performance.now();
    const due = [...this.#held.values()].filter(({ renewAt }) => renewAt <= now);
    if (due.length === 0) return;
    const deliveries = due.map(({ delivery }) => delivery);
    const renewed = await renewClaims(this.#context.db, this.claimant, deliveries);
    for (const held of due.filter(({ delivery }) => renewed.has(delivery.id))) confirm(held, now);
  }

  #heldFor(delivery: Delivery): Held | undefined {
    const held = this.#held.get(delivery.id);
    return held?.delivery === delivery ? held : undefined;
  }

  async #claimBatch(requests: ClaimRequest[]): Promise<ClaimResult[]> {
    const { db, configuration: cache } = this.#context;
    const sentAt = performance.now();
    const claims = await claimDeliveries(db, this.claimant, requests);
    const answeredAt = performance.now();

    const claimed = claims
      .flatMap(({ deliveries }) => deliveries)
      .filter((one) => !this.#regain(one, sentAt));
    const [events, configuration] = await persist(
      this.#context,
      () => Promise.all([this.#events.load(claimed), cache.atLeast(claims[0]?.configurationVersion ?? 0)]),
      () => performance.now() - sentAt > CLAIM_MS,
    );

    const results = new Map<number, ClaimResult>();
    for (const { subscriptionId, againInMs } of claims)
      results.set(subscriptionId, { deliveries: [], againInMs });
    for (const one of claimed) {
      const event = events.get(one.eventId);
      const subscription = configuration.subscriptions.get(one.subscriptionId);
      if (!event || !subscription) {
        this.#abandon(one, subscription !== undefined);
        continue;
      }
      const slot = slotOf(one, subscription, sentAt, answeredAt);
      // A spread here would give each delivery a shape of its own, and slow all that reads it.
      const delivery = Object.assign(one, { event, subscription, configuration, slot });
      this.#held.set(one.id, { delivery, confirmedAt: sentAt, renewAt: sentAt + RENEW_AFTER_MS });
      results.get(one.subscriptionId)?.deliveries.push(delivery);
    }
    return requests.map(
      ({ subscriptionId }) => results.get(subscriptionId) ?? { deliveries: [], againInMs: null },
    );
  }

  /** A claim that ran out while PostgreSQL was away can come back to this worker, which must not send it again. */
  #regain({ id, attemptCount }: ClaimedDelivery, sentAt: number): boolean {
    const held = this.#held.get(id);
    if (held?.delivery.attemptCount !== attemptCount) return false;
    confirm(held, sentAt);
    return true;
  }

  #abandon({ id, eventId }: ClaimedDelivery, subscriptionExists: boolean): void {
    const { logFailure } = this.#context;
    if (subscriptionExists)
      logFailure(new Error(`Delivery ${id} is of event ${eventId}, whose rows are missing`));
    else this.#release(id).catch(logFailure);
  }
}

/** The database counted `startInMs` from some moment between the claim's two times. */
function slotOf(
  { startInMs }: ClaimedDelivery,
  { rateLimitPerSecond }: Subscription,
  sentAt: number,
  answeredAt: number,
): RateSlot | null {
  if (startInMs === null || rateLimitPerSecond === null) return null;
  return { earliest: sentAt + startInMs, latest: answeredAt + startInMs, perSecond: rateLimitPerSecond };
}

function confirm(held: Held, sentAt: number): void {
  held.confirmedAt = sentAt;
  held.renewAt = sentAt + RENEW_AFTER_MS;
}
