import { readFileSync } from "node:fs";
import { subscriberForTest, useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { describe, expect, onTestFinished, test } from "vitest";

const gateway = useGateway();

const read = async (path) => (await gateway.api.get(path)).body;

async function subscribe(responder, fields = {}) {
  const source = await gateway.createSource();
  const subscriber = await subscriberForTest(responder);
  const subscription = await gateway.createSubscription({
    targetUrl: subscriber.url,
    sources: [source.name],
    maxRetries: 0,
    ...fields,
  });
  const send = async (event) => (await gateway.send(source, event)).body.eventId;
  return { source, subscriber, subscription, send };
}

/** Subscribes to the alerts about one subscription, until the test ends. */
async function listenTo({ id }, fields = {}, responder = 200) {
  const chat = await subscriberForTest(responder);
  const listener = await gateway.createSubscription({
    sources: ["webhookflow"],
    // What an earlier test left failing is told of seconds later.
    eventTypes: [
      "delivery.failed",
      "subscription.unhealthy",
      "subscription.recovered",
      "subscription.paused",
    ],
    filter: id ? { "body.subscription.id": id } : null,
    ...fields,
    targetUrl: chat.url,
  });
  onTestFinished(() => gateway.api.delete(`/api/subscriptions/${listener.id}`));
  return async (count) => (await chat.waitForRequests(count)).map(({ body }) => JSON.parse(body));
}

const alertsDigested = () =>
  waitFor(async () => (await gateway.sql`select from webhookflow.pending_alerts`).length === 0);
const endQuietTime = () =>
  gateway.sql`update webhookflow.alert_digests set sent_at = sent_at - interval '5 minutes'`;
const countAlertEvents = async () => (await read("/api/analytics/summary")).bySource.webhookflow ?? 0;

describe("analytics", () => {
  test("an empty gateway has zeros, and no gaps", async () => {
    expect(await read("/api/analytics/summary")).toMatchObject({
      totalEvents: 0,
      byStatus: { DELIVERED: 0 },
      totalAttempts: 0,
      successRate: 0,
      avgDurationMs: 0,
    });
    const { interval, series } = await read("/api/analytics/timeseries");
    expect([interval, series.length, series[0].points.length]).toEqual(["hour", 1, 25]);
    expect(series[0].points[0]).toMatchObject({ totalEvents: 0, successRate: null, latencyMs: null });
  });

  test("figures follow retries, a killed worker and a backlog", async () => {
    const from = new Date().toISOString();
    const flaky = await subscribe(({ attempt }) => (attempt < 4 ? 500 : 200), {
      maxRetries: 1,
      retryDelaysSeconds: [0.5],
      eventTypes: ["paid"],
    });
    const paused = await subscribe(200);
    await gateway.api.post(`/api/subscriptions/${paused.subscription.id}/pause`);
    const paid = await flaky.send({ eventType: "paid" });
    await flaky.send({ eventType: "unwanted" });
    await paused.send();
    await waitFor(async () => (await read(`/api/events/${paid}`)).deliveryLogs.length > 0);
    await gateway.workers[0].kill();
    await gateway.workers[0].start();
    await gateway.waitForEvent(paid, "FAILED");
    await gateway.api.post(`/api/events/${paid}/retry`);
    const { deliveryLogs } = await gateway.waitForEvent(paid, "DELIVERED");

    expect(await read(`/api/analytics/summary?from=${from}`)).toEqual({
      totalEvents: 3,
      byStatus: { RECEIVED: 0, PROCESSING: 1, DELIVERED: 1, PARTIAL: 0, FAILED: 0, IGNORED: 1 },
      bySource: { [flaky.source.name]: 2, [paused.source.name]: 1 },
      totalAttempts: 4,
      successRate: 0.25,
      avgDurationMs: deliveryLogs.reduce((sum, log) => sum + log.durationMs, 0) / 4,
    });
    expect(await read(`/api/analytics/summary?to=${from}`)).toMatchObject({
      totalEvents: 0,
      totalAttempts: 0,
    });
    expect(await read("/api/analytics/subscriptions")).toMatchObject([
      {
        name: paused.subscription.name,
        totalAttempts: 0,
        backlog: { count: 1, oldestAt: expect.any(String) },
      },
      { name: flaky.subscription.name, successRate: 0.25, backlog: { count: 0, oldestAt: null } },
    ]);
    expect((await read("/api/analytics/timeseries?groupBy=subscription")).series).toMatchObject([
      {
        name: flaky.subscription.name,
        totals: { totalEvents: null, latencyMs: { p50: expect.any(Number) } },
      },
      { key: String(paused.subscription.id), totals: { backlog: 1, latencyMs: null } },
    ]);
    expect((await read("/api/analytics/timeseries?groupBy=source&eventType=paid")).series).toMatchObject([
      { key: flaky.source.name, totals: { totalEvents: 1, totalAttempts: 4 } },
    ]);
  });

  test.each([
    ["summary?from=yesterday", "from"],
    ["summary?from=2026-02-01&to=2026-01-01", "to"],
    ["timeseries?groupBy=colour", "groupBy"],
    ["timeseries?from=0001-01-01", "interval"],
    ["timeseries?eventType=a%00b", "eventType"],
    ["subscriptions?colour=red", "colour"],
  ])("%s is refused, naming %s", async (path, field) => {
    const { status, body } = await gateway.api.get(`/api/analytics/${path}`);
    expect([status, Object.keys(body.errors)]).toEqual([400, [field]]);
  });

  test.each(["summary", "subscriptions", "timeseries"])(
    "%s takes the earliest and latest times",
    async (route) => {
      for (const time of ["0001-01-01T00:00:00.001", "9999-12-31T23:59:59.999"]) {
        for (const end of time < "1" ? ["to"] : ["from", "to"]) {
          expect((await gateway.api.get(`/api/analytics/${route}?${end}=${time}`)).status).toBe(200);
        }
      }
    },
  );
});

describe("alerts", () => {
  test("a subscription to every source gets none, and none is stored", async () => {
    const { subscription, send } = await subscribe(400, { sources: [] });
    const id = await send();
    await gateway.waitForEvent(id, "FAILED");
    await alertsDigested();
    expect(await countAlertEvents()).toBe(0);
    await gateway.api.delete(`/api/subscriptions/${subscription.id}`);
  });

  test("a transform that was written for the release still works, and the body is as documented", async () => {
    const page = readFileSync(new URL("../../docs/alerts.md", import.meta.url), "utf8");
    const body = JSON.parse(/## The body\s+```json\n(.*?)```/s.exec(page)[1]);
    const transform = `function transform(event) {
      return { body: { text: "WebhookFlow: " + event.body.message.replaceAll("<", "&lt;").replaceAll(">", "&gt;") } };
    }`;
    const { subscription, send } = await subscribe(500, { name: "<!channel> billing" });
    const chat = await listenTo({}, { transform });
    const plain = await listenTo(subscription);
    const id = await send();

    const error = "The subscriber answered 500 Internal Server Error";
    expect(await chat(1)).toEqual([
      {
        text: `WebhookFlow: Event ${id} could not be delivered to "&lt;!channel&gt; billing". Last error: ${error}.`,
      },
    ]);
    const [alert] = await plain(1);
    expect(Object.keys(alert).sort()).toEqual(Object.keys(body).sort());
    const [documented] = /(?<=for `delivery.failed`:).*/.exec(page);
    expect(Object.keys(alert.details)).toEqual(documented.match(/(?<=`)\w+(?=`)/g));
  });

  test("an outage makes one alert of each type, and the rest of its failures follow as one", async () => {
    const { subscriber, subscription, send } = await subscribe(503);
    const alerts = await listenTo(subscription);
    await send();
    expect(await alerts(1)).toMatchObject([{ type: "delivery.failed", count: 1 }]);
    for (let n = 1; n < 20; n++) await gateway.waitForEvent(await send(), "FAILED");
    expect((await alerts(2))[1]).toMatchObject({
      type: "subscription.unhealthy",
      details: { consecutiveFailures: 20 },
    });

    subscriber.answerWith(200);
    await send();
    expect((await alerts(3))[2]).toMatchObject({ type: "subscription.recovered" });
    await endQuietTime();
    expect((await alerts(4)).slice(3)).toMatchObject([{ type: "delivery.failed", count: 19 }]);
  });

  test("a pause is told with its reason, whether an operator or a 410 caused it", async () => {
    const [byHand, gone] = [await subscribe(200), await subscribe(410)];
    const alerts = await listenTo({}, { eventTypes: ["subscription.paused"] });
    await gateway.api.post(`/api/subscriptions/${byHand.subscription.id}/pause`);
    await alerts(1);
    await gone.send();
    expect((await alerts(2)).map(({ details }) => details.reason)).toEqual(["manual", "gone"]);
  });

  test("an alert holds neither what a transform threw nor where a redirect led", async () => {
    const thrower = await subscribe(200, {
      transform: "function transform(e) { throw new Error(e.rawBody) }",
    });
    const mover = await subscribe({ status: 302, headers: { location: "/login?token=s3cret" } });
    const alerts = await listenTo({});
    await thrower.send({ body: { card: "s3cret" } });
    await mover.send();
    expect(JSON.stringify(await alerts(2))).not.toContain("s3cret");
  });

  test("an alert that cannot be delivered raises no other", async () => {
    const { send } = await subscribe(500);
    await listenTo({}, { maxRetries: 0 }, 500);
    const before = await countAlertEvents();
    await send();
    await waitFor(async () => (await read("/api/events?source=webhookflow&status=FAILED")).length > 0);
    await alertsDigested();
    expect(await countAlertEvents()).toBe(before + 1);
  });

  test("a worker killed while it raises an alert neither loses nor repeats it", async () => {
    const { subscription } = await subscribe(200);
    const alerts = await listenTo(subscription);
    const before = await countAlertEvents();
    await gateway.sql.begin(async (tx) => {
      // Holds the worker up after it has taken the pending alert, and before it can store the event.
      await tx`lock table webhookflow.payloads in share mode`;
      await gateway.api.post(`/api/subscriptions/${subscription.id}/pause`);
      await waitFor(
        async () =>
          (await tx`select from pg_locks where relation = 'webhookflow.payloads'::regclass and not granted`)
            .length > 0,
      );
      await gateway.workers[0].kill();
    });
    await gateway.sql`update webhookflow.chores set due_at = now()`;
    await gateway.workers[0].start();
    expect(await alerts(1)).toMatchObject([{ type: "subscription.paused", count: 1 }]);
    expect(await countAlertEvents()).toBe(before + 1);
  });
});
