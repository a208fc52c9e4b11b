import type { EventDetail } from "@webhookflow/core/api/events";
import { MASK } from "@webhookflow/core/api/masks";
import type { ApiClient } from "@webhookflow/testkit/api-client";
import type { TestSource, TestSubscription } from "@webhookflow/testkit/gateway-client";
import { type Subscriber, startSubscriber } from "@webhookflow/testkit/subscriber";
import { useGateway } from "@webhookflow/testkit/vitest/suites";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readPages } from "./operations.ts";

const gateway = useGateway();
let api: ApiClient;
let subscriber: Subscriber;

beforeAll(async () => {
  subscriber = await startSubscriber(({ path }) => (path === "/broken" ? { status: 400, body: "no" } : 200));
  api = gateway.api;
});
afterAll(() => subscriber?.close());

const subscribe = (source, path, fields) =>
  gateway.createSubscription({
    targetUrl: subscriber.url + path,
    sources: [source.name],
    maxRetries: 0,
    ...fields,
  });
const mend = ({ id }) => api.patch(`/api/subscriptions/${id}`, { targetUrl: `${subscriber.url}/mended` });
const idsAt = async (path) => (await readPages(api, path)).flat().map(({ id }) => id);

async function settled(source, status, event) {
  return gateway.waitForEvent((await gateway.send(source, event)).body.eventId, status);
}

describe("lists", () => {
  let source: TestSource;
  let good: TestSubscription;
  let broken: TestSubscription;
  let events: EventDetail[];

  beforeAll(async () => {
    source = await gateway.createSource();
    good = await subscribe(source, "/good", { eventTypes: "paid,both" });
    broken = await subscribe(source, "/broken", { eventTypes: "lost,both" });
    events = [
      await settled(source, "DELIVERED", { eventType: "paid", externalId: "a&b %_" }),
      await settled(source, "FAILED", { eventType: "lost" }),
      await settled(source, "PARTIAL", { eventType: "both" }),
      await settled(source, "IGNORED", { eventType: "other" }),
    ];
  });

  const matching = async (filters) =>
    (await idsAt(`/api/events?${new URLSearchParams({ source: source.name, limit: 1, ...filters })}`)).map(
      (id) => events.find((event) => event.id === id).eventType,
    );

  test("each filter finds its events, and holds across pages", async () => {
    expect(await matching({})).toEqual(["other", "both", "lost", "paid"]);
    expect(await matching({ status: "FAILED" })).toEqual(["lost"]);
    expect(await matching({ eventType: "both" })).toEqual(["both"]);
    expect(await matching({ externalId: "a&b %_" })).toEqual(["paid"]);
    expect(await matching({ subscriptionId: good.id })).toEqual(["both", "paid"]);
    expect(await matching({ deliveryStatus: "FAILED" })).toEqual(["both", "lost"]);
    expect(await matching({ subscriptionId: good.id, deliveryStatus: "FAILED" })).toEqual([]);
    expect(await matching({ from: events[1].receivedAt, to: events[3].receivedAt })).toEqual([
      "both",
      "lost",
    ]);
    expect(await matching({ from: "2000-01-01", to: events[1].receivedAt.replace("Z", "") })).toEqual([
      "paid",
    ]);
  });

  test("deliveries are listed by subscription, event and status, in either direction", async () => {
    const all = events.flatMap(({ deliveries }) => deliveries);
    for (const filters of [
      { subscriptionId: broken.id },
      { subscriptionId: good.id, status: "DELIVERED" },
      { subscriptionId: good.id, status: "FAILED" },
      { status: "FAILED" },
      { eventId: events[2].id },
      { eventId: events[2].id, status: "FAILED" },
    ]) {
      const expected = all
        .filter((one) => Object.entries(filters).every(([name, value]) => one[name] === value))
        .map(({ id }) => id);
      const path = `/api/deliveries?limit=1&${new URLSearchParams(filters)}`;
      const ours = async (query) =>
        (await idsAt(path + query)).filter((id) => id <= all.at(-1).id && id >= all[0].id);
      expect(await ours("&direction=asc")).toEqual(expected);
      expect(await ours("")).toEqual(expected.toReversed());
    }
  });

  test("a delivery's logs are its own", async () => {
    const { id } = events[2].deliveries.find(({ subscriptionId }) => subscriptionId === broken.id);
    expect((await api.get(`/api/deliveries/${id}/logs`)).body).toMatchObject([
      {
        subscriptionId: broken.id,
        attemptNumber: 1,
        responseStatus: 400,
        success: false,
        responseBody: "no",
      },
    ]);
  });

  test("events of one millisecond are neither skipped nor repeated between pages", async () => {
    const burst = await gateway.createSource();
    const ids = (await Promise.all(Array.from({ length: 7 }, () => gateway.send(burst))))
      .map(({ body }) => body.eventId)
      .sort((a, b) => a - b);
    await gateway.sql`update webhookflow.events set received_at = now() where source = ${burst.name}`;
    expect(await idsAt(`/api/events?source=${burst.name}&limit=2&direction=asc`)).toEqual(ids);
    expect(await idsAt(`/api/events?source=${burst.name}&limit=3`)).toEqual(ids.toReversed());
  });
});

describe("one event", () => {
  test("it shows the payload untouched, and masks signatures and credentials", async () => {
    const body = '\ufeff{ "id": 12345678901234567890 }';
    const event = await settled(await gateway.createSource(), "IGNORED", {
      body,
      headers: { "x-tag": ["a", "b"], authorization: "Bearer private", cookie: "a=private" },
      query: "shop=1&token=abc",
    });
    expect(event).toMatchObject({
      payload: body,
      sizeBytes: Buffer.byteLength(body),
      headers: { "x-signature": MASK, "x-tag": "a, b" },
      query: `shop=1&token=${MASK}`,
    });
    expect(JSON.stringify(event)).not.toContain("private");
  });

  test.each([
    ["binary", Buffer.from([0xff, 0, 1]), null],
    ["over 1 MiB", Buffer.alloc(2 ** 20 + 1, "a"), null],
    ["empty", Buffer.alloc(0), ""],
    ["markup", Buffer.from("<script>1</script>"), "<script>1</script>"],
  ])("a payload that is %s downloads exactly, and never as a page", async (_, body, payload) => {
    const event = await settled(await gateway.createSource(), "IGNORED", {
      body,
      headers: { "content-type": "text/html" },
    });
    expect(event.payload).toBe(payload);
    const { bytes, headers } = await api.get(`/api/events/${event.id}/payload`);
    expect(bytes.equals(body)).toBe(true);
    expect(headers).toMatchObject({
      "content-type": "application/octet-stream",
      "content-disposition": expect.stringMatching(/^attachment/),
      "x-content-type-options": "nosniff",
    });
  });
});

describe("retry", () => {
  test("a PARTIAL event goes again only to those that missed it, once, however many ask", async () => {
    const source = await gateway.createSource();
    await subscribe(source, "/good");
    const broken = await subscribe(source, "/broken");
    const { id } = await settled(source, "PARTIAL");
    await mend(broken);
    const answers = await Promise.all([1, 2, 3].map(() => api.post(`/api/events/${id}/retry`, "")));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
    expect(answers.find(({ status }) => status === 200).body.status).toBe("RECEIVED");
    await gateway.waitForEvent(id, "DELIVERED");
    const requests = subscriber.requests.filter(({ eventId }) => eventId === id);
    expect(requests.map(({ path, attempt }) => `${path} ${attempt}`).sort()).toEqual([
      "/broken 1",
      "/good 1",
      "/mended 2",
    ]);
    expect((await api.get(`/api/audit?action=event.retried&targetId=${id}`)).body).toHaveLength(1);
  });

  test("one delivery is retried, and a 409 says why another cannot be", async () => {
    const source = await gateway.createSource();
    const [kept, deleted] = [await subscribe(source, "/broken"), await subscribe(source, "/broken")];
    const event = await settled(source, "FAILED");
    const retry = ({ id }) =>
      api.post(`/api/deliveries/${event.deliveries.find((one) => one.subscriptionId === id).id}/retry`);
    await mend(kept);
    await api.delete(`/api/subscriptions/${deleted.id}`);
    expect((await retry(kept)).body.status).toBe("PENDING");
    await gateway.waitForEvent(event.id, "PARTIAL");
    expect((await retry(kept)).body).toMatchObject({
      status: 409,
      detail: expect.stringContaining("DELIVERED"),
    });
    expect((await retry(deleted)).body).toMatchObject({
      status: 409,
      detail: expect.stringContaining("deleted"),
    });
  });

  test("an IGNORED event is matched afresh", async () => {
    const source = await gateway.createSource();
    const { id } = await settled(source, "IGNORED");
    expect((await api.post(`/api/events/${id}/retry`)).status).toBe(409);
    await subscribe(source, "/late");
    const answers = await Promise.all([1, 2].map(() => api.post(`/api/events/${id}/retry`)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    expect((await gateway.waitForEvent(id, "DELIVERED")).deliveries).toHaveLength(1);
  });

  test("a test event is never matched afresh", async () => {
    const source = await gateway.createSource();
    const { id } = await settled(source, "IGNORED");
    await gateway.sql`update webhookflow.events set test = true where id = ${id}`;
    await subscribe(source, "/late");
    expect((await api.post(`/api/events/${id}/retry`)).body).toMatchObject({
      status: 409,
      detail: expect.stringContaining("test"),
    });
  });

  test("a failure that a replay has made good no longer counts", async () => {
    const source = await gateway.createSource();
    const subscription = await subscribe(source, "/broken");
    const { id } = await settled(source, "FAILED");
    await mend(subscription);
    await api.post(`/api/events/${id}/replay`);
    const { deliveries } = await gateway.waitForEvent(id, "DELIVERED");
    expect(deliveries.map(({ latest }) => latest)).toEqual([false, true]);
    expect(await idsAt(`/api/events?subscriptionId=${subscription.id}&deliveryStatus=FAILED`)).toEqual([]);
    expect((await api.post(`/api/deliveries/${deliveries[0].id}/retry`)).body.detail).toContain("replay");
  });
});
