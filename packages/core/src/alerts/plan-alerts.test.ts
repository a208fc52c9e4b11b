import { describe, expect, test } from "vitest";
import { QUIET_MS, sortDigests } from "./digest-news.ts";
import { MAX_ALERTS_A_MINUTE } from "./pacing.ts";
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
  isTroubled: false,
  ...fields,
});

const incident = (fields) => ({
  id: 5,
  type: "subscription.failing",
  subject: { kind: "subscription", id: 1, name: "billing" },
  message: '"billing" failed.',
  advice: "Mend it.",
  details: {},
  openedAt: ago(10_000),
  resolvedAt: null,
  alerts: ["subscription.failing"],
  told: [],
  toldTo: [],
  endings: 0,
  intervention: null,
  ...fields,
});

const ended = (fields) =>
  incident({ resolvedAt: now, told: ["subscription.failing"], toldTo: [900], ...fields });

function plan({ digests = [], incidents = [], listeners = [listener], sent = {}, at = now }) {
  const { due, overturned } = sortDigests(digests, at);
  const result = planAlerts({
    dueDigests: due,
    incidents,
    sentThisMinute: new Map(Object.entries(sent)),
    configuration: { subscriptions: new Map(listeners.map((one) => [one.id, one])) },
    adminUrl: "https://example.com/hooks",
    now: at,
  });
  return { ...result, overturned, bodies: result.events.map(({ body }) => JSON.parse(body)) };
}

describe("digests", () => {
  test("repeats wait out the quiet time, and then go as one", () => {
    const after = (ms) => plan({ digests: [digest({ count: 40, sentAt: ago(ms) })] });
    expect(after(QUIET_MS - 1)).toMatchObject({ sent: [], unwanted: [] });
    expect(after(QUIET_MS).bodies).toMatchObject([
      { count: 40, message: '40 deliveries to "billing" failed, the latest of event 7.' },
    ]);
  });

  test("an alert that no subscription wants is dropped without an event", () => {
    const result = plan({ digests: [digest({})], listeners: [{ ...listener, sources: [] }] });
    expect(result).toMatchObject({ events: [], sent: [], unwanted: [{ lastId: 1 }] });
  });

  const [paused, resumed] = ["paused", "recovered"].map(
    (type) => (fields) => digest({ type: `subscription.${type}`, ...fields }),
  );

  test("a waiting pause is dropped once a resume overturns it", () => {
    const result = plan({ digests: [paused({ lastId: 4, sentAt: ago(1000) }), resumed({ lastId: 5 })] });
    expect(result).toMatchObject({ sent: [{ lastId: 5 }], overturned: [{ lastId: 4 }] });
  });

  test("a resume follows a told pause at once, but never goes out during an incident", () => {
    const after = (fields) =>
      plan({
        digests: [
          paused({ count: 0, sentAt: ago(1000) }),
          resumed({ lastId: 5, sentAt: ago(2000), ...fields }),
        ],
      });
    expect(after({}).sent).toHaveLength(1);
    expect(after({ isTroubled: true })).toMatchObject({ sent: [], overturned: [] });
  });

  test("a spent allowance delays only its own type, and loses nothing", () => {
    const digests = [digest({ lastId: 50 }), paused({ lastId: 51 })];
    const result = plan({ digests, sent: { "delivery.failed": MAX_ALERTS_A_MINUTE } });
    expect(result).toMatchObject({ sent: [{ lastId: 51 }], unwanted: [] });
  });

  test("a URL in an error is cut down to its origin", () => {
    const error = "Cannot reach https://user:s3cret@example.com/s3cret?token=s3cret";
    const [body] = plan({ digests: [digest({ details: { eventId: 7, error } })] }).bodies;
    expect(body.details.error).toBe("Cannot reach https://example.com");
    expect(JSON.stringify(body)).not.toContain("s3cret");
  });
});

describe("incidents", () => {
  const outage = (make) =>
    Array.from({ length: 1000 }, (_, n) =>
      make({ id: n + 1, subject: { kind: "subscription", id: n + 1001, name: `s${n}` } }),
    );

  test("an opening and its end carry the same id, with a link", () => {
    const url = "https://example.com/hooks/incidents/5";
    expect(plan({ incidents: [incident({})] })).toMatchObject({
      bodies: [
        { type: "subscription.failing", incident: { id: 5, status: "open" }, advice: "Mend it.", url },
      ],
      tellings: [{ told: ["subscription.failing"], toldTo: [900] }],
    });
    expect(plan({ incidents: [ended({})] })).toMatchObject({
      bodies: [{ type: "subscription.recovered", incident: { id: 5, status: "resolved" }, url }],
      tellings: [{ told: [], toldTo: [], endings: 1 }],
    });
  });

  test("an end is not told while the subscription is failing again", () => {
    expect(plan({ incidents: [ended({ isFailingAgain: true })] })).toMatchObject({
      events: [],
      tellings: [],
    });
  });

  test("a URL in a source's diagnosis is cut down to its origin", () => {
    const subject = { kind: "source", id: 1, name: "calls" };
    const { bodies } = plan({
      incidents: [incident({ subject, message: "It signed https://relay.test/t0ken" })],
    });
    expect(bodies[0].message).toBe("It signed https://relay.test");
  });

  test("one that ends before it is told raises nothing", () => {
    expect(plan({ incidents: [incident({ resolvedAt: now })] }).events).toEqual([]);
  });

  test("an outage of a thousand subscriptions makes twenty alerts that account for all of them", () => {
    const onlyTheLast = { ...listener, id: 901, filter: { "body.subscription.name": "s999" } };
    const { bodies, tellings, events } = plan({
      incidents: outage(incident),
      listeners: [listener, onlyTheLast],
    });
    expect(bodies).toHaveLength(MAX_ALERTS_A_MINUTE);
    expect(bodies.at(-1).otherSubscriptionCount).toBe(980);
    expect(tellings).toHaveLength(1000);
    expect(events.at(-1).subscriptions).toEqual([listener, onlyTheLast]);
  });

  test("every incident whose id went out has an ending of its own, whatever the allowance", () => {
    const { tellings } = plan({ incidents: outage(incident) });
    const incidents = outage((fields) => ended({ ...fields, ...tellings[fields.id - 1] }));
    const { bodies } = plan({ incidents, sent: { "subscription.recovered": MAX_ALERTS_A_MINUTE } });
    expect(bodies.map(({ incident }) => incident.id)).toEqual(Array.from({ length: 20 }, (_, n) => n + 1));
  });

  test("a page is resolved even where its subscription does not ask for that type", () => {
    const pager = { ...listener, format: "pagerduty", eventTypes: ["subscription.failing"] };
    const { events, bodies } = plan({ incidents: [ended({ intervention: "paused" })], listeners: [pager] });
    expect(events[0].subscriptions).toEqual([pager]);
    expect(bodies).toMatchObject([{ type: "subscription.paused", incident: { status: "resolved" } }]);
  });

  test("a channel does not hear of its own failure", () => {
    const other = { ...listener, id: 901 };
    const own = incident({ subject: { kind: "subscription", id: 900, name: "chat" } });
    expect(plan({ incidents: [own], listeners: [listener, other] }).events[0].subscriptions).toEqual([other]);
  });

  test.each([10, 30, 90, 400])(
    "an hour of flapping every %i s makes few alerts, and the last is true",
    (period) => {
      let state = incident({});
      const types = [];
      for (let second = 0; second < 4000; second += 2) {
        const at = ago(-second * 1000);
        const isFailing = second < 3600 && Math.floor(second / period) % 2 === 0;
        state = { ...state, resolvedAt: isFailing ? null : (state.resolvedAt ?? at) };
        const { bodies, tellings } = plan({ incidents: [state], at });
        types.push(...bodies.map(({ type }) => type));
        state = { ...state, ...tellings[0] };
        if (isFailing) expect(types.at(-1)).toBe("subscription.failing");
      }
      expect(types.length).toBeLessThanOrEqual(10);
      expect(types.at(-1)).toBe("subscription.recovered");
    },
  );
});
