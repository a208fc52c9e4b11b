import { useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { expect, test } from "vitest";
import { scenario } from "../delivery/scenario.ts";

const gateway = useGateway({ workers: 2 });

const untilHealth = (read, status) =>
  waitFor(async () => {
    const subscription = await read();
    return subscription.health.status === status && subscription;
  });

const probesOf = (subscription) => gateway.sql`
  select event_id from webhookflow.delivery_logs where subscription_id = ${subscription.id} and probe`;

async function openBreaker(responder, fields) {
  const opened = await scenario(gateway, responder, fields);
  await opened.sendMany(19);
  await waitFor(async () => (await opened.read()).health.consecutiveFailures === 19);
  expect((await opened.read()).health.status).toBe("failing");
  await opened.send();
  await untilHealth(opened.read, "unhealthy");
  return opened;
}

test("20 failures in a row hold deliveries, probes spend no retries, and a success drains them", async () => {
  const { sendMany, subscriber, subscription, read } = await openBreaker(503, { maxRetries: 0 });

  const eventIds = await sendMany(40);

  await waitFor(async () => (await probesOf(subscription)).length >= 2);
  expect(await read()).toMatchObject({
    backlog: { count: 40 },
    health: { lastError: expect.stringContaining("503") },
  });
  expect(subscriber.requests.length).toBeLessThan(30);

  subscriber.answerWith(200);
  for (const eventId of eventIds) await gateway.waitForEvent(eventId, "DELIVERED");
  expect((await read()).health).toMatchObject({ status: "healthy", consecutiveFailures: 0 });
});

test("many failures among successes never open it", async () => {
  const everyOther = ({ eventId }) => (eventId % 2 ? 500 : 200);
  const { sendMany, subscription, read } = await scenario(gateway, everyOther, { maxRetries: 0 });
  await sendMany(400);
  await waitFor(async () => (await read()).backlog.count === 0);
  const { body } = await gateway.api.get(
    `/api/deliveries?subscriptionId=${subscription.id}&status=FAILED&limit=500`,
  );
  expect([body.length, (await probesOf(subscription)).length]).toEqual([200, 0]);
});

test("failures that are not like an outage never open it", async () => {
  const { sendMany, read } = await scenario(gateway, 422, { maxRetries: 0 });
  for (const eventId of await sendMany(25)) await gateway.waitForEvent(eventId, "FAILED");
  expect((await read()).health.breakerOpenedAt).toBeNull();
});

test.each([false, true])(
  "a few events that always fail do not keep it open (ordered: %s)",
  async (ordered) => {
    const refusesPoison = ({ body }) => (String(body) === "poison" ? 500 : 200);
    const fields = { ordered, maxRetries: 10, retryDelaysSeconds: [0.001] };
    const { send, sendMany, read } = await scenario(gateway, refusesPoison, fields);
    await sendMany(2, { body: "poison" });
    await untilHealth(read, "unhealthy");

    await gateway.waitForEvent(await send({ body: "good" }), "DELIVERED");

    await waitFor(async () => (await read()).backlog.count === 0);
  },
);

test("an ordered subscription is probed although its next retry is hours away", async () => {
  const retryDelaysSeconds = [...Array(19).fill(0.001), 36_000];
  const { send, subscriber, read } = await scenario(gateway, 502, {
    ordered: true,
    maxRetries: 30,
    retryDelaysSeconds,
  });
  const eventId = await send();
  await untilHealth(read, "unhealthy");

  subscriber.answerWith(200);

  await gateway.waitForEvent(eventId, "DELIVERED");
});

test.each([
  ["skips", "null", "IGNORED"],
  ["fails", "undefined.field", "FAILED"],
])("events that the transform %s use up no probe", async (_, result, status) => {
  const transform = `function transform(event) { return event.eventType === "other" ? ${result} : { body: "x" } }`;
  const { send, sendMany, subscriber, subscription, read } = await openBreaker(503, {
    maxRetries: 0,
    transform,
  });
  // From here on, probes are most of a minute apart.
  await gateway.sql`
    update webhookflow.subscription_states
    set breaker_opened_at = now() - interval '1 hour', next_probe_at = now() + interval '1 hour'
    where subscription_id = ${subscription.id}`;
  const wanted = await send();
  const [other] = await sendMany(60, { eventType: "other" });
  subscriber.answerWith(200);

  await gateway.sql`
    update webhookflow.subscription_states set next_probe_at = now() where subscription_id = ${subscription.id}`;

  await gateway.waitForEvent(wanted, "DELIVERED");
  await gateway.waitForEvent(other, status);
  expect((await read()).health.breakerOpenedAt).toBeNull();
});

test("resuming an ordered subscription sends the delivery that was waiting for a probe", async () => {
  const retryDelaysSeconds = [...Array(19).fill(0.001), 36_000];
  const { send, subscriber, path, read } = await scenario(gateway, 502, {
    ordered: true,
    maxRetries: 30,
    retryDelaysSeconds,
  });
  const eventId = await send();
  await untilHealth(read, "unhealthy");
  await gateway.api.post(`${path}/pause`);
  await waitFor(
    async () =>
      (await gateway.sql`select from webhookflow.work where event_id = ${eventId} and claimed_by is null`)
        .length > 0,
  );
  subscriber.answerWith(200);

  await gateway.api.post(`${path}/resume`);

  await gateway.waitForEvent(eventId, "DELIVERED");
});

test("a 410 pauses the subscription, says why, and discards nothing", async () => {
  const { send, subscriber, path, read } = await scenario(gateway, 410, { maxRetries: 0 });
  const first = await send();
  expect((await untilHealth(read, "paused")).health.pauseReason).toBe("gone");
  const second = await send();

  subscriber.answerWith(200);
  await gateway.api.post(`${path}/resume`);

  for (const eventId of [first, second]) await gateway.waitForEvent(eventId, "DELIVERED");
  expect(subscriber.requests).toHaveLength(3);
});

test("five days of failure pause the subscription", async () => {
  const { send, subscription, read } = await openBreaker("reset", { maxRetries: 0 });
  await gateway.sql`
    update webhookflow.subscription_states set failing_since = now() - interval '5 days' where subscription_id = ${subscription.id}`;

  await send();

  expect(await untilHealth(read, "paused")).toMatchObject({
    health: { pauseReason: "failing" },
    backlog: { count: 1 },
  });
});
