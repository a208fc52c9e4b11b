import { http } from "@webhookflow/testkit/api-client";
import { runMigrate, startCommand } from "@webhookflow/testkit/command";
import { connectSql } from "@webhookflow/testkit/databases";
import { reservePort } from "@webhookflow/testkit/ports";
import { type PostgresPair, startPostgresPair } from "@webhookflow/testkit/postgres-pair";
import { startRelay } from "@webhookflow/testkit/relay";
import { TEST_ADMIN_KEY, TEST_ENCRYPTION_KEY } from "@webhookflow/testkit/shared-servers";
import { gatewayForTest, subscriberForTest } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

/** Under the 30 s that one query may take, so a pool that waits for its timeouts fails. */
const SOON = { timeoutMs: 25_000 };
let pair: PostgresPair;

beforeAll(async () => {
  pair = await startPostgresPair();
  await runMigrate({ DATABASE_URL: pair.both(), ENCRYPTION_KEY: TEST_ENCRYPTION_KEY });
});
afterAll(() => pair?.close());

/** Returns a check that an event is accepted and delivered, and that the queue works. */
async function startFlow(DATABASE_URL) {
  const gateway = await gatewayForTest({ database: { url: pair.both() }, settings: { DATABASE_URL } });
  const subscriber = await subscriberForTest();
  const source = await gateway.createSource();
  await gateway.createSubscription({ targetUrl: subscriber.url, sources: [source.name] });
  const ready = async ({ url }) => (await http(`${url}/health/ready`)).body.status === "ready";
  async function expectFlow() {
    const eventId = await waitFor(async () => (await gateway.send(source)).body.eventId, SOON);
    await waitFor(() => subscriber.requests.some((request) => request.eventId === eventId), SOON);
    await waitFor(async () => (await ready(gateway.ingests[0])) && ready(gateway.workers[0]), SOON);
  }
  await expectFlow();
  return expectFlow;
}

async function onPrimary(statement) {
  const sql = connectSql(pair.primary.url);
  return sql.unsafe(statement).finally(() => sql.end());
}

test("a URL with both hosts follows a primary that turns read-only, restarts as a standby, or vanishes", async () => {
  const relays = new Map();
  for (const { port } of [pair.primary, pair.replica]) relays.set(port, await startRelay(port));
  onTestFinished(() => Promise.all([...relays.values()].map((relay) => relay.close())));
  const both = [...relays.values()].reduce((url, relay) => relay.through(url), pair.both());
  const expectFlow = await startFlow(both.replace("?target_session_attrs=read-write", ""));

  await pair.failOver("read-only");
  await expectFlow();

  await pair.failOver("stop");
  await pair.rejoin();
  await expectFlow();

  relays.get(pair.primary.port).blackhole(true);
  await pair.failOver("stop");
  await expectFlow();
  await waitFor(
    async () =>
      (
        await onPrimary(
          "select from pg_stat_activity where query ~* '^\\s*listen|^select$' and application_name = 'deliveries'",
        )
      ).length > 0,
    SOON,
  );
});

test("one address is followed when it moves to the new primary and the old connections stay open", async () => {
  const proxy = await startRelay(pair.primary.port);
  onTestFinished(proxy.close);
  const expectFlow = await startFlow(proxy.through(pair.primary.url));

  await pair.failOver("read-only");
  proxy.moveTo(pair.primary.port);

  await expectFlow();
});

test("`start` comes up on a standby, is not ready, and gets ready when that is promoted", async () => {
  await pair.rejoin();
  const PORT = await reservePort();
  const keys = { ENCRYPTION_KEY: TEST_ENCRYPTION_KEY, ADMIN_API_KEY: TEST_ADMIN_KEY };
  const start = startCommand(["start"], { settings: { ...keys, PORT, DATABASE_URL: pair.replica.url } });
  onTestFinished(async () => {
    start.signal("SIGTERM");
    await start.exited;
  });
  await waitFor(() => start.stdout().includes("is running"), { timeoutMs: 100_000 });
  const readiness = () => http(`http://127.0.0.1:${PORT}/health/ready`);
  await expect.poll(readiness, { timeout: 25_000 }).toMatchObject({
    status: 503,
    body: { database: "down", reason: expect.stringContaining("read-only") },
  });
  await expect(runMigrate({ ...keys, DATABASE_URL: pair.replica.url })).rejects.toThrow("is read-only");

  await pair.failOver("stop");

  await waitFor(async () => (await readiness()).body.status === "ready", SOON);
});
