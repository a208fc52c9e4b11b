import type { Gateway } from "@webhookflow/testkit/gateway";
import type { Defer } from "@webhookflow/testkit/scope";
import { type ReceivedRequest, startSubscriber } from "@webhookflow/testkit/subscriber";

export const EVENT_TYPES = { plain: "chaos.plain", limited: "chaos.limited", ordered: "chaos.ordered" };

/** One subscriber for each way that a delivery can take: straight from its job, or through a lane. */
const SUBSCRIPTIONS = {
  everything: { eventTypes: Object.values(EVENT_TYPES) },
  limited: { eventTypes: [EVENT_TYPES.limited], maxConcurrency: 8 },
  ordered: { eventTypes: [EVENT_TYPES.ordered], ordered: true },
};

/** So that retries are always waiting when a fault strikes. */
const FAIL_FIRST_ATTEMPT_OF_EVERY = 50;

export interface Tally {
  /** Deliveries owed for acknowledged events, that no subscriber has taken. */
  lost: number;
  duplicates: number;
  outOfOrder: number;
}

export interface Audience {
  /** The sender has had a 200 for this event. */
  expect(eventType: string, externalId: string): void;
  tally(): Tally;
  /** When a subscriber last took an event for the first time. */
  readonly lastProgressAt: number;
  /** The longest that any acknowledged event took to reach the subscriber of everything. */
  longestWaitMs(): number;
  /** How long after `time` that subscriber next took an event; 0 if none was left to take. */
  msToNextArrival(time: number): number;
}

/** External ids are `<stream>-<number>`, and the ordered stream is numbered from 0 in the order of its 200s. */
export async function startAudience(gateway: Gateway, defer: Defer): Promise<Audience> {
  const acknowledgedAt = new Map<string, number>();
  const books = Object.entries(SUBSCRIPTIONS).map(([name, fields]) => ({
    name,
    fields,
    owed: [] as string[],
    takenAt: new Map<string, number>(),
  }));
  let duplicates = 0;
  let outOfOrder = 0;
  let lastProgressAt = Date.now();

  function take(
    { name, takenAt }: (typeof books)[number],
    { headers, attempt, receivedAt }: ReceivedRequest,
  ): number {
    const externalId = String(headers["x-external-id"]);
    const number = Number(externalId.split("-")[1]);
    // The next is due; a crash may also repeat the last.
    if (name === "ordered" && number !== takenAt.size && number !== takenAt.size - 1) outOfOrder += 1;
    if (attempt === 1 && number % FAIL_FIRST_ATTEMPT_OF_EVERY === 1) return 500;
    if (takenAt.has(externalId)) {
      duplicates += 1;
    } else {
      takenAt.set(externalId, receivedAt);
      lastProgressAt = receivedAt;
    }
    return 200;
  }

  for (const book of books) {
    const subscriber = await startSubscriber((request) => take(book, request), { record: false });
    defer(subscriber.close);
    const { name, fields } = book;
    await gateway.createSubscription({
      name,
      targetUrl: subscriber.url,
      retryDelaysSeconds: [0.3],
      ...fields,
    });
  }

  return {
    expect(eventType, externalId) {
      acknowledgedAt.set(externalId, Date.now());
      for (const { fields, owed } of books) if (fields.eventTypes.includes(eventType)) owed.push(externalId);
    },
    tally: () => ({
      lost: books.flatMap(({ owed, takenAt }) => owed.filter((id) => !takenAt.has(id))).length,
      duplicates,
      outOfOrder,
    }),
    get lastProgressAt() {
      return lastProgressAt;
    },
    msToNextArrival: (time) =>
      ([...(books[0]?.takenAt.values() ?? [])].find((at) => at >= time) ?? time) - time,
    longestWaitMs: () =>
      [...(books[0]?.takenAt ?? [])].reduce(
        (most, [id, at]) => Math.max(most, at - (acknowledgedAt.get(id) ?? at)),
        0,
      ),
  };
}
