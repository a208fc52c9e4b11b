import { setTimeout as sleep } from "node:timers/promises";
import { startGateway } from "@webhookflow/testkit/gateway";
import { useGateway } from "@webhookflow/testkit/vitest/suites";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { listen, route, until } from "./scene.ts";

const gateway = useGateway({ settings: { ADMIN_URL: "https://example.com/hooks" } });
const chat = {};

beforeAll(async () => {
  Object.assign(chat, await listen(gateway));
});
afterAll(() => chat.receiver.close());

const typesAbout = (subject) => chat.about(subject).map(({ type }) => type);
const heard = (subject, type) => until(() => chat.about(subject).findLast((alert) => alert.type === type));

/** Takes a failing subscription past its grace. */
async function age({ id }) {
  await until(async () => {
    const aged = await gateway.sql`
      update webhookflow.subscription_states set first_failed_at = first_failed_at - interval '1 minute'
      where subscription_id = ${id} and failure_count > 0`;
    return aged.count > 0;
  });
}

async function failing(context, responder = 404, fields = {}) {
  const scene = await route(gateway, context, responder, fields);
  await scene.send();
  await age(scene.subscription);
  await heard(scene.subscription, "subscription.failing");
  return scene;
}

/** Once something newer has been told, the watch and the alerts have seen all that came before. */
const untilCaughtUp = (context) => failing(context);

describe.concurrent("the gateway", { timeout: 180_000 }, () => {
  test("tells of a time without writes afterwards, and only once", async (context) => {
    const own = await startGateway({ ingests: 0 });
    context.onTestFinished(own.stop);
    const { receiver, bodies } = await listen(own);
    context.onTestFinished(receiver.close);

    await own.sql.begin(async (tx) => {
      await tx`lock table webhookflow.payloads in share mode`;
      await until(async () =>
        (await own.api.get("/api/system")).body.problems.some(({ advice }) => advice.includes("pg_locks")),
      );
      // Nothing is stored of an outage while it lasts, so there is nothing to age.
      await sleep(16_000);
    });

    const isOutage = ({ message }) => message.startsWith("No event could be stored for");
    expect(await until(() => bodies().find(isOutage))).toMatchObject({ type: "gateway.recovered" });
    expect((await own.api.get("/api/incidents")).body.filter(isOutage)).toMatchObject([
      { status: "resolved" },
    ]);
  });
});

describe.concurrent("a subscription's incident", { timeout: 180_000 }, () => {
  test("outlasts its breaker while the subscriber refuses, and ends with one recovery", async (context) => {
    const scene = await route(gateway, context, 503);
    const { subscription, subscriber } = scene;
    await Promise.all(Array.from({ length: 20 }, () => scene.send()));
    const unhealthy = await heard(subscription, "subscription.unhealthy");

    subscriber.answerWith(404);
    await scene.send();
    await until(async () => (await scene.incidents())[0].advice.includes("Correct its path"));
    expect(await scene.health()).toMatchObject({
      status: "failing",
      lastError: expect.stringContaining("404"),
    });
    expect(await scene.incidents()).toMatchObject([{ status: "open", affectedEvents: 21 }]);
    expect(typesAbout(subscription)).not.toContain("subscription.recovered");

    subscriber.answerWith(200);
    await scene.send();
    const { id } = unhealthy.incident;
    expect(await heard(subscription, "subscription.recovered")).toMatchObject({
      incident: { id, status: "resolved" },
      url: `https://example.com/hooks/incidents/${id}`,
    });
    expect((await gateway.api.get(`/api/incidents/${id}`)).body.status).toBe("resolved");
  });

  test("is reopened when the trouble comes back, and removed by retention", async (context) => {
    const scene = await failing(context);
    scene.subscriber.answerWith(200);
    await scene.send();
    await heard(scene.subscription, "subscription.recovered");

    scene.subscriber.answerWith(404);
    await scene.send();
    await age(scene.subscription);
    await until(() => typesAbout(scene.subscription).length === 3);
    const [incident, ...others] = await scene.incidents();
    expect([incident.status, others]).toEqual(["open", []]);

    await gateway.api.delete(scene.path);
    await until(() => typesAbout(scene.subscription).length === 4);
    await gateway.sql`update webhookflow.incidents set resolved_at = now() - interval '31 days' where id = ${incident.id}`;
    await until(async () => (await gateway.api.get(`/api/incidents/${incident.id}`)).status === 404);
  });

  test.for([
    ["deleted", "subscription.recovered", ({ path }) => gateway.api.delete(path)],
    ["deactivated", "subscription.recovered", ({ path }) => gateway.api.patch(`${path}/toggle`)],
    ["paused", "subscription.paused", ({ path }) => gateway.api.post(`${path}/pause`)],
  ])("ends when it is %s, with an alert that says so", async ([words, type, intervene], context) => {
    const scene = await failing(context);
    await intervene(scene);
    expect(await heard(scene.subscription, type)).toMatchObject({
      message: expect.stringContaining(words),
      incident: { id: (await scene.incidents())[0].id, status: "resolved" },
    });
    expect(typesAbout(scene.subscription)).toEqual(["subscription.failing", type]);
  });

  test("outlasts a new URL and a resume, and ends only when an attempt succeeds", async (context) => {
    const scene = await failing(context);
    await gateway.api.patch(scene.path, { targetUrl: `${scene.subscriber.url}/new` });
    await until(async () => (await scene.incidents())[0].advice.includes("changed since"));
    await gateway.api.post(`${scene.path}/pause`);
    await heard(scene.subscription, "subscription.paused");
    await gateway.api.post(`${scene.path}/resume`);
    await until(() => typesAbout(scene.subscription).length >= 3);
    expect(await scene.health()).toMatchObject({ status: "failing" });
    expect(typesAbout(scene.subscription)).not.toContain("subscription.recovered");

    scene.subscriber.answerWith(200);
    await gateway.api.post(`${scene.path}/recover`);
    await heard(scene.subscription, "subscription.recovered");
  });

  test("becomes a pause when the subscriber is gone, and a resume ends it", async (context) => {
    const scene = await failing(context);
    scene.subscriber.answerWith(410);
    await scene.send();
    await heard(scene.subscription, "subscription.paused");
    expect(await scene.incidents()).toMatchObject([{ type: "subscription.paused", status: "open" }]);

    scene.subscriber.answerWith(200);
    await gateway.api.post(`${scene.path}/resume`);
    await heard(scene.subscription, "subscription.recovered");
    expect(chat.about(scene.subscription).map(({ incident }) => incident.status)).toEqual([
      "open",
      "open",
      "resolved",
    ]);
  });

  test("is not opened by a pause and a resume, which are told", async (context) => {
    const scene = await route(gateway, context);
    await gateway.api.post(`${scene.path}/pause`);
    await gateway.api.post(`${scene.path}/resume`);
    await heard(scene.subscription, "subscription.recovered");
    expect(await scene.incidents()).toEqual([]);
  });

  test("opens when new events wait too long, but not for a late retry", async (context) => {
    const slow = await route(gateway, context, 200, { rateLimitPerSecond: 0.002 });
    const retrying = await route(gateway, context, ({ body }) => (String(body) === "poison" ? 422 : 200));
    await retrying.send({ body: "poison" });
    await until(async () => (await retrying.health()).status === "failing");
    for (const scene of [retrying, slow]) await gateway.waitForEvent(await scene.send(), "DELIVERED");
    await slow.send();
    const ids = [slow, retrying].map(({ subscription }) => subscription.id);
    await gateway.sql`update webhookflow.work set created_at = created_at - interval '6 minutes' where subscription_id in ${gateway.sql(ids)}`;

    expect([(await slow.health()).behind, (await retrying.health()).behind]).toEqual([true, false]);
    await until(async () => {
      await gateway.sql`
        update webhookflow.suspicions set first_seen_at = first_seen_at - interval '1 minute' where key = ${`subscription:${ids[0]}`}`;
      return (await slow.incidents()).length > 0;
    });
    expect((await heard(slow.subscription, "subscription.behind")).advice).toContain("rateLimitPerSecond");

    await gateway.api.patch(slow.path, { rateLimitPerSecond: null });
    expect((await heard(slow.subscription, "subscription.recovered")).message).toContain("has caught up");
  });
});

describe.concurrent("alerts", { timeout: 180_000 }, () => {
  test("leave out the dead letters that have been sent again since", async (context) => {
    const scene = await route(gateway, context, 404, { maxRetries: 0 });
    const deadLetters = () => chat.about(scene.subscription).filter(({ type }) => type === "delivery.failed");
    const fail = async () => (await gateway.waitForEvent(await scene.send(), "FAILED")).id;
    async function mendAndEndQuietTime(eventIds) {
      scene.subscriber.answerWith(200);
      for (const id of eventIds) {
        await gateway.api.post(`/api/events/${id}/retry`);
        await gateway.waitForEvent(id, "DELIVERED");
      }
      scene.subscriber.answerWith(404);
      await gateway.sql`
        update webhookflow.alert_digests set sent_at = sent_at - interval '5 minutes' where subscription_id = ${scene.subscription.id}`;
    }
    await fail();
    await until(() => deadLetters().length === 1);

    const [left, ...sentAgain] = [await fail(), await fail(), await fail()];
    await mendAndEndQuietTime(sentAgain);
    expect(await until(() => deadLetters()[1])).toMatchObject({
      count: 1,
      details: { eventId: left, responseStatus: 404 },
    });

    await mendAndEndQuietTime([await fail()]);
    await untilCaughtUp(context);
    expect(deadLetters()).toHaveLength(2);
  });

  test("about a failing channel go to the others, once", async (context) => {
    const { subscription, path } = await route(gateway, context);
    const filter = {
      $or: [{ "body.subscription.id": subscription.id }, { "body.subscription.name": "broken chat" }],
    };
    const broken = await listen(gateway, { name: "broken chat", filter, maxRetries: 0 }, 404);
    context.onTestFinished(broken.receiver.close);

    await gateway.api.post(`${path}/pause`);
    await age(broken.subscription);
    await heard(broken.subscription, "subscription.failing");
    await untilCaughtUp(context);
    expect([typesAbout(broken.subscription), broken.receiver.requests.length]).toEqual([
      ["subscription.failing"],
      1,
    ]);
  });

  test("that wait for a retry are skipped only for a listener that has heard of the incident's end", async (context) => {
    const scene = await route(gateway, context, 404);
    const fields = { filter: { "body.subscription.id": scene.subscription.id }, retryDelaysSeconds: [3600] };
    const late = await listen(gateway, fields, ({ body }) => (JSON.parse(body).advice ? 422 : 200));
    context.onTestFinished(late.receiver.close);
    const openingsOnly = await listen(gateway, { ...fields, eventTypes: ["subscription.failing"] }, 422);
    context.onTestFinished(openingsOnly.receiver.close);
    await scene.send();
    await age(scene.subscription);
    const [{ eventId }] = await late.receiver.waitForRequests(1);
    scene.subscriber.answerWith(200);
    await scene.send();
    await late.receiver.waitForRequests(2);

    await openingsOnly.receiver.waitForRequests(1);
    openingsOnly.receiver.answerWith(200);
    await gateway.sql`update webhookflow.work set retry_at = now() where event_id = ${eventId}`;
    await openingsOnly.receiver.waitForRequests(2);
    await until(async () =>
      (await gateway.api.get(`/api/events/${eventId}`)).body.deliveries.some(
        ({ status }) => status === "SKIPPED",
      ),
    );
    expect(late.bodies().map(({ type }) => type)).toEqual(["subscription.failing", "subscription.recovered"]);
  });
});
