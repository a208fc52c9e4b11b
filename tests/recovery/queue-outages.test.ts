import { http } from "@webhookflow/testkit/api-client";
import { startPgBouncer } from "@webhookflow/testkit/pgbouncer";
import { reservePort } from "@webhookflow/testkit/ports";
import { startTestRedis, startTestRedisCluster } from "@webhookflow/testkit/redis";
import { startRelay } from "@webhookflow/testkit/relay";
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
  const plain = await scenario(gateway, failsOnce, { retryDelaysSeconds: [0.1] });
  const ordered = await scenario(gateway, failsOnce, { retryDelaysSeconds: [0.1], ordered: true });
  const eventIds = [...(await plain.sendMany(10)), ...(await ordered.sendMany(2))];
  for (const eventId of eventIds) await gateway.waitForEvent(eventId, "DELIVERED");
  expect([plain.subscriber.requests.length, ordered.subscriber.requests.length]).toEqual([20, 4]);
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

  test("demoted, full or silent: deliveries go on without it, every process says so, and it is rejoined", async () => {
    const redis = await closedLater(startTestRedis());
    const relay = await closedLater(startRelay(redis.port));
    const gateway = await gatewayForTest({ redis: { url: relay.through(redis.url) } });
    const { sendMany, subscriber } = await scenario(gateway, failsOnce, { retryDelaysSeconds: [0.1] });
    const nobody = await reservePort();
    const faults = [
      [() => redis.command("REPLICAOF", "127.0.0.1", nobody), () => redis.command("REPLICAOF", "NO", "ONE")],
      [
        () => redis.command("CONFIG", "SET", "maxmemory", 1),
        () => redis.command("CONFIG", "SET", "maxmemory", 0),
      ],
      [() => relay.blackhole(true), () => relay.blackhole(false)],
    ];
    const untilAll = (status) =>
      waitFor(async () => {
        const answers = await Promise.all(
          [...gateway.ingests, ...gateway.workers].map(({ url }) => http(`${url}/health/ready`)),
        );
        return answers.every((answer) => answer.status === 200 && answer.body.status === status);
      });

    for (const [begin, end] of faults) {
      await begin();
      for (const eventId of await sendMany(10)) await gateway.waitForEvent(eventId, "DELIVERED");
      await untilAll("degraded");
      await end();
      await untilAll("ready");
    }
    expect(subscriber.requests).toHaveLength(60);
  });

  test("a worker that alone cannot use it is named", async () => {
    const gateway = await gatewayForTest({ backend: "redis", ingests: 0, workers: 0 });
    await gateway.addProcess("worker", { REDIS_URL: `redis://127.0.0.1:${await reservePort()}` });
    const reason = await waitFor(async () => (await gateway.api.get("/api/system")).body.queue.bypassReason);
    expect(reason).toMatch(/^The worker on .+ cannot use it\. /);
  });

  test("a backlog of retries adds only a few keys", async () => {
    const redis = await closedLater(startTestRedis());
    const gateway = await gatewayForTest({ redis });
    const { sendMany, subscriber } = await scenario(gateway, 401, { retryDelaysSeconds: [3600] });

    for (let round = 0; round < 6; round++) await sendMany(50);

    await subscriber.waitForRequests(300);
    await waitFor(
      async () => (await gateway.sql`select from webhookflow.work where retry_at is null`).length === 0,
    );
    await waitFor(async () => (await redis.command("DBSIZE")) < 50);
    expect(await redis.command("KEYS", "*:delivery-*")).toHaveLength(20);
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
