import { holdAnswers } from "@webhookflow/testkit/subscriber";
import { describeBackends, useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { expect, test } from "vitest";
import { scenario, subscribe } from "../delivery/scenario.ts";

describeBackends("flow control across three workers", (backend) => {
  const gateway = useGateway({ backend, workers: 3 });
  const untilDrained = (read) => waitFor(async () => (await read()).backlog.count === 0);

  test("a subscriber sees its maxConcurrency at once, and never more", async () => {
    const { sendMany, subscriber, read } = await scenario(gateway, "hang", { maxConcurrency: 4 });
    const firstFour = subscriber.waitForRequests(4);
    subscriber.answerWith(() => firstFour.then(() => ({ delayMs: 30 })));

    await sendMany(80);

    await subscriber.waitForRequests(80);
    await untilDrained(read);
    expect(subscriber.peakConcurrency).toBe(4);
    expect(subscriber.requests.map(({ attempt }) => attempt)).toEqual(Array(80).fill(1));
  });

  test("a subscriber sees no more than its rate in any second, retries included", async () => {
    const failsSome = ({ eventId, attempt }) => (eventId % 5 === 0 && attempt === 1 ? 500 : 200);
    const fields = { rateLimitPerSecond: 20, retryDelaysSeconds: [0.01] };
    const { sendMany, subscriber, read } = await scenario(gateway, failsSome, fields);

    await sendMany(50);

    await subscriber.waitForRequests(60);
    await untilDrained(read);
    const times = subscriber.requests.map(({ receivedAt }) => receivedAt);
    expect(times).toHaveLength(60);
    expect(times.slice(20).filter((time, index) => time - times[index] < 1000)).toEqual([]);
  });

  test("an ordered subscription waits for each event to be delivered or to fail for good", async () => {
    const failures = { 3: 2, 7: Number.POSITIVE_INFINITY };
    const answer = ({ body, attempt }) => (attempt <= (failures[body] ?? 0) ? 500 : 200);
    const fields = { ordered: true, maxRetries: 2, retryDelaysSeconds: [0.2] };
    const { send, subscriber } = await scenario(gateway, answer, fields);

    for (let number = 1; number <= 10; number++) await send({ body: String(number) });

    const requests = await subscriber.waitForRequests(14);
    expect(requests.map(({ body }) => Number(body))).toEqual([1, 2, 3, 3, 3, 4, 5, 6, 7, 7, 7, 8, 9, 10]);
    expect(subscriber.peakConcurrency).toBe(1);
  });

  test("pausing holds new deliveries and retries without spending attempts, and resuming drains them", async () => {
    const { source, send, sendMany, subscriber, path, read } = await scenario(gateway, 200, {
      retryDelaysSeconds: [0.01],
    });
    subscriber.answerWith(() => gateway.api.post(`${path}/pause`).then(() => 500));
    const retried = await send();
    await waitFor(
      async () => (await gateway.api.get(`/api/events/${retried}`)).body.deliveries[0].status === "HELD",
    );
    subscriber.answerWith(200);
    const { subscriber: other } = await subscribe(gateway, source);

    const [eventId] = await sendMany(30);

    await other.waitForRequests(30);
    const { deliveries } = await gateway.waitForEvent(eventId, "PROCESSING");
    expect(deliveries).toContainEqual(
      expect.objectContaining({ status: "HELD", holdReason: "paused", attemptCount: 0 }),
    );
    expect(await read()).toMatchObject({ health: { status: "paused" }, backlog: { count: 31 } });
    expect(subscriber.requests).toHaveLength(1);

    await gateway.api.post(`${path}/resume`);
    await untilDrained(read);
    expect(subscriber.requests).toHaveLength(32);
  });

  test("a hanging subscriber gets a few attempts, the rest are held, and its neighbour gets everything", async () => {
    const {
      source,
      sendMany,
      subscriber: hanging,
      subscription,
    } = await scenario(gateway, "hang", { timeoutMs: 120_000 });
    const { subscriber: healthy } = await subscribe(gateway, source);

    for (let round = 0; round < 10; round++) await sendMany(50);

    await healthy.waitForRequests(500);
    const held = `/api/deliveries?subscriptionId=${subscription.id}&status=HELD&limit=500`;
    await waitFor(async () => (await gateway.api.get(held)).body.length + hanging.requests.length === 500);
    expect(hanging.requests.length).toBeLessThanOrEqual(3 * 8);
    expect(healthy.requests).toHaveLength(500);
  });

  test("deleting a subscription cancels what it was owed, and logs the attempt under way", async () => {
    const held = holdAnswers();
    const { sendMany, subscriber, path } = await scenario(gateway, held.responder, { maxConcurrency: 1 });
    const eventIds = await sendMany(3);
    const [underWay] = await subscriber.waitForRequests(1);

    await gateway.api.delete(path);
    held.answer(0, 500);

    await waitFor(
      async () => (await gateway.api.get(`/api/events/${underWay.eventId}`)).body.deliveryLogs.length === 1,
    );
    for (const eventId of eventIds) {
      expect((await gateway.waitForEvent(eventId, "IGNORED")).deliveries).toMatchObject([
        { status: "CANCELLED" },
      ]);
    }
  });
});
