import { http } from "@webhookflow/testkit/api-client";
import { startPgBouncer } from "@webhookflow/testkit/pgbouncer";
import { startTestRedis, startTestRedisCluster } from "@webhookflow/testkit/redis";
import { createMigratedDatabase } from "@webhookflow/testkit/shared-servers";
import { describeWith, gatewayForTest } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { expect, onTestFinished, test } from "vitest";
import { scenario } from "../delivery/scenario.ts";

const failsOnce = ({ attempt }) => (attempt === 1 ? 500 : 200);

async function closedLater(starting) {
  const server = await starting;
  onTestFinished(server.close);
  return server;
}

async function expectEveryPath(gateway) {
  const direct = await scenario(gateway, failsOnce, { retryDelaysSeconds: [0.1] });
  const laned = await scenario(gateway, failsOnce, { retryDelaysSeconds: [0.1], ordered: true });
  const eventIds = [...(await direct.sendMany(10)), ...(await laned.sendMany(2))];
  for (const eventId of eventIds) await gateway.waitForEvent(eventId, "DELIVERED");
  expect([direct.subscriber.requests.length, laned.subscriber.requests.length]).toEqual([20, 4]);
  expect(gateway.logs()).not.toMatch(/"level":(50|"error")|queue is bypassed/);
}

describeWith(["redis-server"], "Redis", () => {
  test("down at start, killed, frozen or emptied: senders get 200, and every event arrives once", async () => {
    const redis = await closedLater(startTestRedis());
    await redis.kill();
    const gateway = await gatewayForTest({ redis });
    const { sendMany, subscriber } = await scenario(gateway);
    const outages = [
      [() => {}, () => redis.start()],
      [() => redis.kill(), () => redis.start()],
      [() => redis.signal("SIGSTOP"), () => redis.signal("SIGCONT")],
    ];

    for (const [begin, end] of outages) {
      await begin();
      const eventIds = await sendMany(20);
      const ready = await http(`${gateway.ingestUrl}/health/ready`);
      expect([ready.status, ready.body]).toEqual([
        200,
        { status: "degraded", database: "up", queue: "down" },
      ]);
      await end();
      for (const eventId of eventIds) await gateway.waitForEvent(eventId, "DELIVERED");
    }
    expect(subscriber.requests).toHaveLength(60);

    const retrying = await scenario(gateway, failsOnce, { retryDelaysSeconds: [4] });
    const eventId = await retrying.send();
    await waitFor(async () => (await redis.command("KEYS", "*:delivery-*")).length === 1);
    await redis.command("FLUSHALL");
    await gateway.waitForEvent(eventId, "DELIVERED");
    const [first, second] = retrying.subscriber.requests;
    expect(second.receivedAt - first.receivedAt).toBeGreaterThanOrEqual(4_000);
  });

  test("an eviction policy gets a warning at start", async () => {
    const redis = await closedLater(startTestRedis({ settings: { "maxmemory-policy": "allkeys-lru" } }));
    const gateway = await gatewayForTest({ redis, admins: 0, workers: 0 });
    await waitFor(() => gateway.logs().includes("maxmemory-policy to noeviction"));
    expect(gateway.logs()).toContain("allkeys-lru");
  });

  test("a cluster works", async () => {
    await expectEveryPath(await gatewayForTest({ redis: await closedLater(startTestRedisCluster()) }));
  });
});

describeWith(["redis-server", "pgbouncer"], "PgBouncer", () => {
  test("transaction mode works, with Redis as the queue", async () => {
    const database = await createMigratedDatabase();
    onTestFinished(database.drop);
    const pooler = await closedLater(startPgBouncer(database.url));
    await expectEveryPath(
      await gatewayForTest({ backend: "redis", database: { url: pooler.pooled(database.url) } }),
    );
  });
});
