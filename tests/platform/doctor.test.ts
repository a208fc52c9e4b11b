import { runCommand, startCommand } from "@webhookflow/testkit/command";
import { reservePort } from "@webhookflow/testkit/ports";
import { startTestRedis } from "@webhookflow/testkit/redis";
import { createScratchFolder } from "@webhookflow/testkit/scratch-folder";
import { createEmptyDatabase, TEST_ENCRYPTION_KEY } from "@webhookflow/testkit/shared-servers";
import { describeWith, gatewayForTest } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { expect, onTestFinished, test } from "vitest";

async function doctor(settings) {
  const { code, stdout } = await runCommand(["doctor", "--json"], { settings });
  const { healthy, checks } = JSON.parse(stdout);
  expect(code).toBe(healthy ? 0 : 1);
  return {
    healthy,
    ...Object.fromEntries(checks.map(({ check, status, message }) => [check, `${status}: ${message}`])),
  };
}

const ok = expect.stringMatching(/^ok/);

test("it names a bad setting, a database that is down and one that is behind", async () => {
  const database = await createEmptyDatabase();
  onTestFinished(database.drop);
  const on = (DATABASE_URL) => doctor({ DATABASE_URL, ENCRYPTION_KEY: TEST_ENCRYPTION_KEY });

  expect((await doctor({ PORT: "eighty" })).settings).toMatch(/^failed: PORT must/);
  expect((await on(`postgres://127.0.0.1:${await reservePort()}/app`)).database).toMatch(
    /^failed: .*server is running/,
  );
  expect(await on(database.url)).toMatchObject({
    healthy: false,
    settings: expect.stringMatching(/^warning: ADMIN_API_KEY is not set/),
    database: expect.stringMatching(/^warning: .*Turn on fsync/),
    migrations: expect.stringMatching(/^failed: .*webhookflow migrate/),
  });
});

test("it finds the embedded gateway with no setting", async () => {
  const folder = createScratchFolder("doctor");
  const start = startCommand(["start"], { cwd: folder.path, settings: { PORT: await reservePort() } });
  onTestFinished(async () => {
    start.signal("SIGTERM");
    await start.exited;
    folder.remove();
  });
  await waitFor(() => start.stdout().includes("is running"), { timeoutMs: 100_000 });

  const { code, stdout } = await runCommand(["doctor"], { cwd: folder.path });

  expect(stdout).toMatch(/^ok +workers +1 running/m);
  expect(code).toBe(0);
});

describeWith(["redis-server"], "with Redis", () => {
  test("it sees eviction, workers and an outage, through the API and directly", async () => {
    const redis = await startTestRedis({ settings: { "maxmemory-policy": "allkeys-lru" } });
    onTestFinished(redis.close);
    const gateway = await gatewayForTest({ redis, ingests: 0 });
    await waitFor(async () => (await gateway.sql`select from webhookflow.workers`).length > 0);
    const remote = { WEBHOOKFLOW_URL: gateway.adminUrl, WEBHOOKFLOW_API_KEY: gateway.adminKey };

    for (const settings of [remote, gateway.settings]) {
      const eviction = expect.stringMatching(/^warning: .*allkeys-lru.*noeviction/);
      expect(await doctor(settings)).toMatchObject({
        healthy: true,
        migrations: ok,
        queue: ok,
        workers: ok,
        clock: ok,
        eviction,
      });
    }

    await gateway.workers[0].stop();
    await redis.kill();
    expect(await doctor({ ...gateway.settings, ENCRYPTION_KEY: "ab".repeat(32) })).toMatchObject({
      healthy: false,
      encryption: expect.stringMatching(/^failed: ENCRYPTION_KEY/),
      queue: expect.stringMatching(/^failed: .*REDIS_URL/),
      workers: expect.stringMatching(/^failed: .*webhookflow worker/),
    });
  });
});
