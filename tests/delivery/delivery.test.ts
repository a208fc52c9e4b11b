import { createRequire } from "node:module";
import { holdAnswers } from "@webhookflow/testkit/subscriber";
import { describeBackends, useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { scenario, subscribe } from "./scenario.ts";

const githubExamples = createRequire(import.meta.url)("@octokit/webhooks-examples");

describeBackends("delivery", (backend) => {
  const gateway = useGateway({ backend, ingests: 2, workers: 2 });
  const viaIngest = (index) => ({ ingestUrl: gateway.ingests[index % 2].url });

  test("an event reaches the matching subscribers byte for byte, signed, and no other", async () => {
    const source = await gateway.createSource();
    const matching = [
      await subscribe(gateway, source, 200, { eventTypes: ["payment.*"] }),
      await subscribe(gateway, source, 200, { eventTypes: "*" }),
    ];
    const others = [
      await subscribe(gateway, source, 200, { eventTypes: "refund.*,payments.*" }),
      await subscribe(gateway, source, 200, { active: false }),
      await subscribe(gateway, await gateway.createSource()),
    ];
    const body = '{ "amount":  50000,\n"id": 9007199254740993 }';

    const answer = await gateway.send(source, { body, eventType: "payment.captured" });

    const { eventId } = answer.body;
    expect(answer.status).toBe(200);
    expect(answer.body).toEqual({ eventId, status: "RECEIVED", message: "Event accepted", duplicate: false });
    const event = await gateway.waitForEvent(eventId, "DELIVERED");
    expect(event.deliveries).toHaveLength(2);
    for (const { subscriber, subscription } of matching) {
      expect(subscriber.requests).toHaveLength(1);
      const [request] = subscriber.requests;
      expect(request.body.toString()).toBe(body);
      expect(request.headers).toMatchObject({
        "content-type": "application/json",
        "x-webhookflow-event": "payment.captured",
        "x-webhookflow-source": source.name,
        "x-webhookflow-event-id": String(eventId),
        "x-webhookflow-attempt": "1",
      });
      expect(request.headers).not.toHaveProperty("x-signature");
      expect(new Webhook(subscription.secret).verify(request.body, request.headers)).toHaveProperty(
        "amount",
        50000,
      );
    }
    expect(others.flatMap(({ subscriber }) => subscriber.requests)).toEqual([]);
  });

  test("fifty simultaneous copies are all answered 200 and delivered once", async () => {
    const { source, subscriber } = await scenario(gateway);
    const copies = Array.from({ length: 50 }, (_, index) => ({ externalId: "pay_1", ...viaIngest(index) }));

    const answers = await Promise.all(copies.map((copy) => gateway.send(source, copy)));

    const { eventId } = answers[0].body;
    expect(answers.map(({ status, body }) => [status, body.eventId])).toEqual(Array(50).fill([200, eventId]));
    expect(answers.filter(({ body }) => !body.duplicate)).toHaveLength(1);
    await gateway.waitForEvent(eventId, "DELIVERED");
    expect(subscriber.requests).toHaveLength(1);

    const elsewhere = await gateway.send(await gateway.createSource(), { externalId: "pay_1" });
    expect(elsewhere.body.duplicate).toBe(false);
    expect(elsewhere.body.eventId).not.toBe(eventId);
  });

  test("in a batch of new events, copies and events without an id, each keeps its own body and type", async () => {
    const { source, subscriber } = await scenario(gateway);
    const events = Array.from({ length: 120 }, (_, index) => {
      const label = index % 3 === 0 ? `anonymous-${index}` : `named-${index % 20}`;
      return {
        externalId: index % 3 === 0 ? undefined : label,
        eventType: label,
        body: label,
        ...viaIngest(index),
      };
    });

    const answers = await Promise.all(events.map((event) => gateway.send(source, event)));

    const requests = await subscriber.waitForRequests(60);
    for (const [index, { body }] of answers.entries()) {
      const request = requests.find(({ eventId }) => eventId === body.eventId);
      expect([request.body.toString(), request.headers["x-webhookflow-event"]]).toEqual(
        Array(2).fill(events[index].body),
      );
    }
    expect(new Set(answers.map(({ body }) => body.eventId)).size).toBe(60);
  });

  test("a duplicate with a wrong signature is refused, not acknowledged", async () => {
    const { source, send } = await scenario(gateway);
    await send({ externalId: "pay_1" });
    expect((await gateway.send({ ...source, secretKey: "wrong" }, { externalId: "pay_1" })).status).toBe(401);
    expect((await gateway.send(source, { headers: { "x-signature": undefined } })).status).toBe(401);
    expect((await gateway.send({ ...source, name: "no-such-source" })).status).toBe(404);
  });

  test("an event that nothing matches is IGNORED", async () => {
    const { send } = await scenario(gateway, 200, { eventTypes: ["refund.*"] });
    expect((await gateway.waitForEvent(await send(), "IGNORED")).deliveries).toEqual([]);
  });

  test("an event is PROCESSING while its first attempt is unanswered", async () => {
    const { send } = await scenario(gateway, "hang");
    const event = await gateway.waitForEvent(await send(), "PROCESSING");
    expect(event.deliveries).toMatchObject([{ status: "PENDING" }]);
  });

  test("a subscriber that always fails gets maxRetries + 1 attempts, on schedule, and the event is FAILED", async () => {
    const retryDelaysSeconds = [0.1, 0.3];
    const { send, subscriber } = await scenario(
      gateway,
      { status: 500, body: "oops" },
      { maxRetries: 3, retryDelaysSeconds },
    );

    const { deliveryLogs } = await gateway.waitForEvent(await send(), "FAILED");

    expect(deliveryLogs.map((log) => log.attemptNumber).sort()).toEqual([1, 2, 3, 4]);
    expect(deliveryLogs).toMatchObject(
      Array(4).fill({ responseStatus: 500, success: false, responseBody: "oops" }),
    );
    const { requests } = subscriber;
    expect(requests.map(({ attempt }) => attempt)).toEqual([1, 2, 3, 4]);
    expect(new Set(requests.map(({ headers }) => headers["webhook-id"])).size).toBe(1);
    for (const [index, leastMs] of [100, 300, 300].entries()) {
      expect(requests[index + 1].receivedAt - requests[index].receivedAt).toBeGreaterThanOrEqual(leastMs - 2);
    }
  });

  test("retrying a PARTIAL event resends only to those that missed it, on a fresh schedule", async () => {
    const { source, send, subscriber: healthy } = await scenario(gateway);
    const { subscriber: flaky } = await subscribe(
      gateway,
      source,
      ({ attempt }) => (attempt < 4 ? 500 : 200),
      {
        maxRetries: 1,
        retryDelaysSeconds: [0.05],
      },
    );
    const eventId = await send();
    await gateway.waitForEvent(eventId, "PARTIAL");

    expect((await gateway.api.post(`/api/events/${eventId}/retry`)).status).toBeLessThan(300);

    await gateway.waitForEvent(eventId, "DELIVERED");
    expect(healthy.requests).toHaveLength(1);
    expect(flaky.requests.map(({ attempt }) => attempt)).toEqual([1, 2, 3, 4]);
    expect(new Set(flaky.requests.map(({ headers }) => headers["webhook-id"])).size).toBe(1);
  });

  test("an event's status settles when different workers finish its deliveries together", async () => {
    const source = await gateway.createSource();
    const failsOnce = ({ attempt }) => (attempt === 1 ? 400 : 200);
    for (let count = 0; count < 4; count++)
      await subscribe(gateway, source, failsOnce, { retryDelaysSeconds: [0.05] });

    await Promise.all(Array.from({ length: 40 }, () => gateway.send(source)));

    await waitFor(
      async () =>
        (await gateway.api.get(`/api/events?source=${source.name}&status=DELIVERED`)).body.length === 40,
    );
  });

  test("once a change is answered, the next event on any process sees it", async () => {
    const { source, path, subscription } = await scenario(gateway);
    for (let round = 0; round < 6; round++) {
      const secretKey = `secret-of-round-${round}`;
      const stale = { ...source };
      await gateway.api.patch(`/api/sources/${source.id}`, { secretKey });
      source.secretKey = secretKey;
      expect((await gateway.send(stale, viaIngest(round))).status).toBe(401);

      const { active } = (await gateway.api.patch(`${path}/toggle`)).body;
      const { eventId } = (await gateway.send(source, viaIngest(round + 1))).body;
      const { deliveries } = await gateway.waitForEvent(eventId, active ? "DELIVERED" : "IGNORED");
      expect(deliveries.map(({ subscriptionId }) => subscriptionId)).toEqual(active ? [subscription.id] : []);
    }
  });

  test("all of GitHub's example payloads arrive byte for byte, signed, once each, shared between two workers", async () => {
    const { send, subscriber, subscription } = await scenario(gateway);
    const unsent = githubExamples.flatMap(({ name, examples }) =>
      examples.map((example) => [name, JSON.stringify(example, null, 2)]),
    );
    const total = unsent.length;
    const attemptsByWorker = () =>
      Promise.all(
        gateway.workers.map(async ({ url }) => {
          const metrics = await fetch(`${url}/metrics`, {
            headers: { authorization: `Bearer ${gateway.adminKey}` },
          });
          const lines = [...(await metrics.text()).matchAll(/^webhookflow_attempts_total\S* (\d+)/gm)];
          return lines.reduce((sum, [, count]) => sum + Number(count), 0);
        }),
      );
    const before = await attemptsByWorker();
    const sent = new Map();

    await Promise.all(
      Array.from({ length: 4 }, async () => {
        for (let next = unsent.pop(); next; next = unsent.pop()) {
          sent.set(await send({ eventType: next[0], body: next[1] }), next[1]);
        }
      }),
    );

    await waitFor(async () => {
      const [{ count }] = await gateway.sql`
        select count(*) from webhookflow.events where id = any(${[...sent.keys()]}) and status = 'DELIVERED'`;
      return count === total;
    });
    expect(total).toBeGreaterThan(300);
    expect(subscriber.requests).toHaveLength(total);
    expect(new Map(subscriber.requests.map(({ eventId, body }) => [eventId, body.toString()]))).toEqual(sent);
    for (const { body, headers } of subscriber.requests)
      new Webhook(subscription.secret).verify(body, headers);
    for (const [index, count] of (await attemptsByWorker()).entries())
      expect(count).toBeGreaterThan(before[index]);
  });

  test("a worker that is told to stop first finishes and records the attempts under way", async () => {
    const held = holdAnswers();
    const { send, subscriber } = await scenario(gateway, held.responder);
    const eventId = await send();
    await subscriber.waitForRequests(1);

    const stopped = Promise.all(gateway.workers.map((worker) => worker.stop()));
    await waitFor(() => gateway.workers.some((worker) => !worker.isRunning()));
    held.answer(0, 200);

    expect((await stopped).map(({ code }) => code)).toEqual([0, 0]);
    expect((await gateway.api.get(`/api/events/${eventId}`)).body.status).toBe("DELIVERED");
  });
});
