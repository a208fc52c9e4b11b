import type { Gateway } from "@webhookflow/testkit/gateway";
import type { Defer } from "@webhookflow/testkit/scope";
import { type ReceivedRequest, startSubscriber } from "@webhookflow/testkit/subscriber";
import type { Party } from "./stall-clock.ts";

export const EVENT_TYPES = { plain: "chaos.plain", limited: "chaos.limited", ordered: "chaos.ordered" };

interface SubscriptionFields {
  name: string;
  eventTypes: string[];
  maxConcurrency?: number;
  ordered?: boolean;
}

const SUBSCRIPTIONS: SubscriptionFields[] = [
  { name: "everything", eventTypes: Object.values(EVENT_TYPES) },
  { name: "limited", eventTypes: [EVENT_TYPES.limited], maxConcurrency: 8 },
  { name: "ordered", eventTypes: [EVENT_TYPES.ordered], ordered: true },
];

/** So that retries are always waiting when a fault strikes. */
const FAIL_FIRST_ATTEMPT_OF_EVERY = 50;

/** An event that has had its 200. Times are `Date.now()`. */
export interface Acknowledged {
  eventType: string;
  /** `<stream>-<number>`. The ordered stream is numbered from 0 in the order of its 200s. */
  externalId: string;
  firstSentAt: number;
  acknowledgedAt: number;
}

/** One subscriber's account of what it is owed and what it has taken. A repeat does not count as being served. */
export class Ledger implements Party {
  readonly name: string;
  /** Acknowledged, and not yet taken. By external id. */
  readonly owed = new Map<string, Acknowledged>();
  duplicates = 0;
  /** Each says what came, and what was due. */
  readonly outOfOrder: string[] = [];
  /** From a 200 to the event's arrival. */
  longestWaitMs = 0;
  /** When the newest event that it has taken was first sent. */
  newestSentAt = 0;
  readonly #fields: SubscriptionFields;
  readonly #taken = new Set<string>();

  constructor(fields: SubscriptionFields) {
    this.name = fields.name;
    this.#fields = fields;
  }

  get served(): number {
    return this.#taken.size;
  }

  get isWaiting(): boolean {
    return this.owed.size > 0;
  }

  expect(event: Acknowledged): void {
    if (!this.#fields.eventTypes.includes(event.eventType)) return;
    // A delivery can overtake the 200.
    if (this.#taken.has(event.externalId)) this.#settle(event, event.acknowledgedAt);
    else this.owed.set(event.externalId, event);
  }

  /** Gives the status to answer with. */
  receive({ headers, attempt, receivedAt }: ReceivedRequest): number {
    const externalId = String(headers["x-external-id"]);
    const number = Number(externalId.split("-")[1]);
    // The next is due; a crash may also repeat the last.
    if (this.#fields.ordered && number !== this.served && number !== this.served - 1)
      this.outOfOrder.push(`${externalId}, attempt ${attempt}, came when ${this.served} was due`);
    if (attempt === 1 && number % FAIL_FIRST_ATTEMPT_OF_EVERY === 1) return 500;
    if (this.#taken.has(externalId)) this.duplicates += 1;
    this.#taken.add(externalId);
    const event = this.owed.get(externalId);
    if (event) this.#settle(event, receivedAt);
    return 200;
  }

  #settle({ externalId, firstSentAt, acknowledgedAt }: Acknowledged, takenAt: number): void {
    this.owed.delete(externalId);
    this.longestWaitMs = Math.max(this.longestWaitMs, takenAt - acknowledgedAt);
    this.newestSentAt = Math.max(this.newestSentAt, firstSentAt);
  }
}

/** Three subscribers: one with no limit, one with a limit on concurrency, and an ordered one. */
export async function startAudience(gateway: Gateway, defer: Defer): Promise<Ledger[]> {
  const ledgers: Ledger[] = [];
  for (const fields of SUBSCRIPTIONS) {
    const ledger = new Ledger(fields);
    const subscriber = await startSubscriber((request) => ledger.receive(request), { record: false });
    defer(subscriber.close);
    await gateway.createSubscription({ ...fields, targetUrl: subscriber.url, retryDelaysSeconds: [0.3] });
    ledgers.push(ledger);
  }
  return ledgers;
}
