import { setTimeout as sleep } from "node:timers/promises";
import { createDatabase } from "@webhookflow/testkit/databases";
import { createMigratedDatabase, sharedServers } from "@webhookflow/testkit/shared-servers";
import { gatewayForTest, subscriberForTest, useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { expect, onTestFinished, test } from "vitest";
import { scenario } from "../delivery/scenario.ts";

const gateway = useGateway();

const listDeliveries = async ({ id }) =>
  (await gateway.api.get(`/api/deliveries?subscriptionId=${id}&limit=500`)).body;

test("deliveries that are told to wait as long come back apart, and none early", async () => {
  const { sendMany, subscription } = await scenario(gateway, {
    status: 429,
    headers: { "retry-after": "1000" },
  });
  const sentAt = Date.now();
  await sendMany(8);

  const waiting = await waitFor(async () => {
    const deliveries = await listDeliveries(subscription);
    return deliveries.every(({ attemptCount }) => attemptCount === 1) && deliveries;
  });

  const seconds = waiting.map(({ nextAttemptAt }) => Math.floor((Date.parse(nextAttemptAt) - sentAt) / 1000));
  expect(Math.min(...seconds)).toBeGreaterThanOrEqual(1000);
  expect(new Set(seconds).size).toBeGreaterThan(2);
});

test("a retry that is promoted in Bull Board is sent now", async () => {
  const { send, subscription } = await scenario(gateway, ({ attempt }) => (attempt === 1 ? 500 : 200), {
    retryDelaysSeconds: [3600],
  });
  const eventId = await send();
  const [{ id }] = await listDeliveries(subscription);

  const promote = `/admin/queues/api/queues/deliveries/delivery-${id}-2/promote`;
  await waitFor(async () => (await gateway.api.put(promote)).status === 204);

  await gateway.waitForEvent(eventId, "DELIVERED");
});

test("a slow subscriber's rate is kept, with as many requests open as that takes", async () => {
  const { sendMany, subscriber, path } = await scenario(
    gateway,
    { delayMs: 2_000 },
    { rateLimitPerSecond: 10 },
  );
  await gateway.api.post(`${path}/pause`);
  await sendMany(40);

  await gateway.api.post(`${path}/resume`);

  const times = (await subscriber.waitForRequests(40)).map(({ receivedAt }) => receivedAt);
  expect(times.slice(10).filter((time, index) => time - times[index] < 1000)).toEqual([]);
  expect(subscriber.peakConcurrency).toBeGreaterThan(10);
});

test("subscriptions that wait for a later retry cause no statements", async () => {
  const subscriber = await subscriberForTest(500);
  const source = await gateway.createSource();
  const fields = {
    targetUrl: subscriber.url,
    sources: [source.name],
    ordered: true,
    retryDelaysSeconds: [3600],
  };
  const subscriptions = Object.fromEntries(
    Array.from({ length: 200 }, (_, number) => [`waiting-${number}`, fields]),
  );
  expect((await gateway.api.post("/api/configuration/apply", { subscriptions })).status).toBe(200);
  await gateway.send(source);
  await gateway.send(source);
  await subscriber.waitForRequests(200);
  // Each claim on an ordered subscription locks its state, which leaves a mark on the row.
  const readMarks = async () =>
    JSON.stringify(
      await gateway.sql`
      select state.xmin::text, state.xmax::text from webhookflow.subscription_states as state
      join webhookflow.subscriptions on id = subscription_id where name like 'waiting-%' order by id`,
    );

  await waitFor(async () => {
    const before = await readMarks();
    await sleep(2_500);
    return before === (await readMarks());
  });

  expect(subscriber.requests).toHaveLength(200);
});

test("a webhook-id is not used again after a restore", async () => {
  const subscriber = await subscriberForTest();
  const original = await createMigratedDatabase();
  onTestFinished(original.drop);
  await waitFor(() => original.sql.stats.connections === 0);
  const backup = await createDatabase(sharedServers().postgresUrl, original.name);
  onTestFinished(backup.drop);

  const deliverTo = async (database) => {
    const restored = await gatewayForTest({ database });
    const source = await restored.createSource();
    await restored.createSubscription({ targetUrl: subscriber.url });
    const { deliveries } = await restored.waitForEvent(
      (await restored.send(source)).body.eventId,
      "DELIVERED",
    );
    return deliveries[0].id;
  };
  const [first, second] = await Promise.all([original, backup].map(deliverTo));

  expect(second).toBe(first);
  expect(new Set(subscriber.requests.map(({ headers }) => headers["webhook-id"])).size).toBe(2);
});
