import { expect, test } from "vitest";
import { MAX_ALERTS_A_MINUTE, QUIET_MS } from "./pacing.ts";
import { planAlerts } from "./plan-alerts.ts";

const now = new Date("2026-03-10T12:00:00Z");
const ago = (ms) => new Date(now.getTime() - ms);
const listener = { id: 900, active: true, sources: ["webhookflow"], eventTypes: ["*"], filter: null };

const digest = (fields) => ({
  subscriptionId: 1,
  subscriptionName: "billing",
  type: "delivery.failed",
  sentAt: null,
  count: 1,
  firstOccurredAt: now,
  lastOccurredAt: now,
  lastId: 1,
  details: { eventId: 7 },
  ...fields,
});

function plan(digests, listeners = [listener]) {
  const subscriptions = new Map(listeners.map((one) => [one.id, one]));
  const result = planAlerts(digests, { subscriptions }, now);
  return { ...result, bodies: result.events.map(({ body }) => JSON.parse(body)) };
}

const outage = (size, fields) =>
  Array.from({ length: size }, (_, n) => digest({ subscriptionId: n + 1, lastId: n + 1, ...fields }));

test("repeats wait out the quiet time, and then go as one", () => {
  expect(plan([digest({ count: 40, sentAt: ago(QUIET_MS - 1) })])).toMatchObject({ sent: [], dropped: [] });
  expect(plan([digest({ count: 40, sentAt: ago(QUIET_MS) })]).bodies).toMatchObject([
    { count: 40, message: '40 deliveries to "billing" failed, the latest of event 7.' },
  ]);
});

test("an alert that no subscription wants is dropped without an event", () => {
  const result = plan([digest({})], [{ ...listener, sources: [] }]);
  expect(result).toMatchObject({ events: [], sent: [], dropped: [{ lastId: 1 }] });
});

test("waiting health news is dropped once later news overturns it", () => {
  const result = plan([
    digest({ type: "subscription.recovered", lastId: 4, sentAt: ago(1000) }),
    digest({ type: "subscription.unhealthy", lastId: 5, sentAt: ago(QUIET_MS) }),
  ]);
  expect(result.sent).toMatchObject([{ type: "subscription.unhealthy" }]);
  expect(result.dropped).toMatchObject([{ type: "subscription.recovered" }]);
});

test("an outage of a thousand subscriptions makes twenty alerts that account for all of them", () => {
  const onlyTheLast = { ...listener, id: 901, filter: { "body.subscription.id": 1000 } };
  const { bodies, sent, events } = plan(outage(1000), [listener, onlyTheLast]);
  expect(bodies).toHaveLength(MAX_ALERTS_A_MINUTE);
  expect(bodies.at(-1).otherSubscriptionCount).toBe(980);
  expect(sent).toHaveLength(1000);
  expect(events.at(-1).subscriptions).toEqual([listener, onlyTheLast]);
});

test("a spent allowance delays only its own type, and loses nothing", () => {
  const result = plan([
    ...outage(MAX_ALERTS_A_MINUTE, { count: 0, sentAt: ago(59_000) }),
    digest({ subscriptionId: 50, lastId: 50 }),
    digest({ subscriptionId: 50, lastId: 51, type: "subscription.paused", details: { reason: "gone" } }),
  ]);
  expect(result).toMatchObject({ sent: [{ lastId: 51 }], dropped: [] });
});

test("a URL in an error is cut down to its origin", () => {
  const error = "Cannot reach https://user:s3cret@example.com/s3cret?token=s3cret";
  const [body] = plan([digest({ details: { eventId: 7, error } })]).bodies;
  expect(body.details.error).toBe("Cannot reach https://example.com");
  expect(JSON.stringify(body)).not.toContain("s3cret");
});
