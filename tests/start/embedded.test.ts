import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findLocalGateway } from "@webhookflow/embedded/local-gateway";
import { runCommand } from "@webhookflow/testkit/command";
import { connectSql } from "@webhookflow/testkit/databases";
import { reservePort } from "@webhookflow/testkit/ports";
import { createScratchFolder } from "@webhookflow/testkit/scratch-folder";
import { subscriberForTest } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { afterAll, beforeAll, expect, test } from "vitest";
import { isPostgres, isWatchdog, isWorker, start, stillRunning } from "./started.ts";

// One data folder lives through this whole file, so the tests depend on their order. Its path is private,
// has spaces and quotes, and is too long for a socket. The locale is one that is not installed.
const scratch = createScratchFolder("start");
const cwd = join(scratch.path, `the "team's" café`, "deep-".repeat(20));
const settings = { PORT: await reservePort(), LANG: "xx_XX.UTF-8", LC_ALL: "xx_XX.UTF-8" };
let gateway: Awaited<ReturnType<typeof start>>;

beforeAll(async () => {
  mkdirSync(cwd, { recursive: true });
  gateway = await start(cwd, settings);
});

afterAll(async () => {
  gateway?.signal("SIGTERM");
  await gateway?.exited;
  scratch.remove();
});

async function expectDelivery() {
  const subscriber = await subscriberForTest();
  const eventId = await gateway.sendTo(subscriber);
  await gateway.waitForEvent(eventId, "DELIVERED");
  return eventId;
}

/** An event whose attempt is under way until `answer` is called. */
async function attemptUnderWay() {
  let answer = () => {};
  const answered = new Promise<number>((resolve) => {
    answer = () => resolve(200);
  });
  const subscriber = await subscriberForTest(() => answered);
  const eventId = await gateway.sendTo(subscriber);
  await subscriber.waitForRequests(1);
  return { eventId, subscriber, answer };
}

test("with no setting it delivers a webhook, and its metrics include the worker's", async () => {
  await expectDelivery();

  const { text } = await gateway.api.get("/metrics");
  expect(text).toMatch(/^webhookflow_process_start_time_seconds\{role="start"\}/m);
  expect(text).toMatch(/^webhookflow_process_start_time_seconds\{role="worker"\}/m);
});

test("it prints its URLs and where the admin key is, but no key", async () => {
  const { databaseUrl } = await findLocalGateway(gateway.dataDir);
  const encryptionKey = readFileSync(join(gateway.dataDir, "encryption.key"), "utf8").trim();

  expect(gateway.stdout()).toContain(`${gateway.ingestUrl}/api/events/receive/{source}`);
  expect(gateway.stdout()).toContain(join(gateway.dataDir, "admin.key"));
  for (const secret of [gateway.adminKey, encryptionKey, new URL(databaseUrl).password]) {
    expect(gateway.output()).not.toContain(secret);
  }
});

test("nothing in the data folder is open to other users, and its parent stays private", () => {
  const paths = [
    scratch.path,
    gateway.dataDir,
    ...readdirSync(gateway.dataDir).map((name) => join(gateway.dataDir, name)),
  ];

  expect(paths.filter((path) => statSync(path).mode & 0o077)).toEqual([]);
});

test("the database is durable, needs its password, listens on loopback and logs no values", async () => {
  const found = await findLocalGateway(gateway.dataDir);
  expect(found).toMatchObject({ url: gateway.adminUrl, adminKey: gateway.adminKey });
  const sql = connectSql(found.databaseUrl);
  const stranger = connectSql(Object.assign(new URL(found.databaseUrl), { password: "guess" }).href);

  const [row] =
    await sql`select current_setting('fsync') as fsync, current_setting('listen_addresses') as host`;
  expect(row).toEqual({ fsync: "on", host: "127.0.0.1" });
  await expect(stranger`select 1`).rejects.toThrow("password authentication failed");
  await expect(sql`select 'card-4242'::int`).rejects.toThrow("card-4242");
  expect(readFileSync(join(gateway.dataDir, "postgres/server.log"), "utf8")).not.toContain("card-4242");
  await Promise.all([sql.end(), stranger.end()]);
});

test("a second start on the data folder names the first, and leaves it alone", async () => {
  const { code, stderr } = await runCommand(["start"], { cwd, settings: { PORT: await reservePort() } });

  expect(code).toBe(1);
  expect(stderr).toContain(`Another WebhookFlow (process ${gateway.pid}, at ${gateway.adminUrl})`);
  expect((await gateway.api.get("/api/sources")).status).toBe(200);
});

test("a taken port is named before any database is made", async () => {
  const DATA_DIR = join(scratch.path, "unused");
  const { code, stderr } = await runCommand(["start"], { settings: { ...settings, DATA_DIR } });

  expect(code).toBe(1);
  expect(stderr).toContain(`Port ${settings.PORT} on 127.0.0.1 is already in use`);
  expect(readdirSync(DATA_DIR)).not.toContain("postgres");
});

test.each([
  ["killed worker", isWorker, "SIGKILL"],
  ["frozen worker", isWorker, "SIGSTOP"],
  ["killed PostgreSQL", isPostgres, "SIGKILL"],
])("a %s is started again, and deliveries go on", async (_name, isIt, signal) => {
  const { pid } = gateway.children().find(isIt);
  process.kill(pid, signal);

  await waitFor(() => gateway.children().some((child) => isIt(child) && child.pid !== pid));
  await waitFor(async () => (await gateway.api.get("/api/sources")).status === 200);
  await expectDelivery();
});

test("Ctrl-C finishes and records the attempt under way, and leaves no process", async () => {
  const { eventId, subscriber, answer } = await attemptUnderWay();
  const children = gateway.children();

  gateway.pressCtrlC();
  await waitFor(() =>
    fetch(`${gateway.ingestUrl}/health/live`).then(
      () => false,
      () => true,
    ),
  );
  answer();

  expect((await gateway.exited).code).toBe(0);
  await waitFor(() => stillRunning(children).length === 0, { timeoutMs: 1000 });
  expect(await findLocalGateway(gateway.dataDir)).toBeUndefined();

  // The restart is on a copy, as after a restore: another path, and under root another owner.
  const DATA_DIR = join(scratch.path, "restored");
  cpSync(gateway.dataDir, DATA_DIR, { recursive: true });
  rmSync(gateway.dataDir, { recursive: true });
  gateway = await start(cwd, Object.assign(settings, { DATA_DIR }));
  const { body } = await gateway.api.get(`/api/events/${eventId}`);
  expect(body).toMatchObject({ status: "DELIVERED", deliveryLogs: [{ success: true }] });
  expect(subscriber.requests).toHaveLength(1);
});

test("after kill -9 the children end by themselves, and a reused process id does not block a start", async () => {
  const eventId = await expectDelivery();
  const children = gateway.children();
  const pidFile = join(gateway.dataDir, "postgres/postmaster.pid");
  const staleLock = readFileSync(pidFile, "utf8").replace(/^\d+/, String(process.pid));

  gateway.signal("SIGKILL");
  await waitFor(() => stillRunning(children).length === 0);
  writeFileSync(pidFile, staleLock);

  gateway = await start(cwd, settings);
  await gateway.waitForEvent(eventId, "DELIVERED");
});

test("a start takes over from a PostgreSQL that was left running, and delivers what was cut off", async () => {
  const { eventId, answer } = await attemptUnderWay();
  const children = gateway.children();

  process.kill(children.find(isWatchdog).pid, "SIGKILL");
  process.kill(-gateway.pid, "SIGKILL");
  await gateway.exited;
  expect(stillRunning(children).filter(isPostgres)).toHaveLength(1);
  answer();

  gateway = await start(cwd, settings);
  expect(stillRunning(children)).toEqual([]);
  await gateway.waitForEvent(eventId, "DELIVERED", { timeoutMs: 90_000 });
});

test("a wrong ENCRYPTION_KEY stops the start, and the database with it", async () => {
  gateway.signal("SIGTERM");
  expect((await gateway.exited).code).toBe(0);

  const { code, stderr } = await runCommand(["start"], {
    settings: { ...settings, ENCRYPTION_KEY: "ab".repeat(32) },
  });

  expect(code).toBe(1);
  expect(stderr).toContain("ENCRYPTION_KEY");
  expect(readdirSync(join(gateway.dataDir, "postgres"))).not.toContain("postmaster.pid");
});
