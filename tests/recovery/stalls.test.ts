import { startRelay } from "@webhookflow/testkit/relay";
import { holdAnswers } from "@webhookflow/testkit/subscriber";
import { useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import postgres from "postgres";
import { expect, onTestFinished, test } from "vitest";
import { scenario, subscribe } from "../delivery/scenario.ts";

const gateway = useGateway();

const untilDrained = (read) => waitFor(async () => (await read()).backlog.count === 0);
const readSystem = async () => (await gateway.api.get("/api/system")).body;

function connectAsGateway(url) {
  const sql = postgres(url, { max: 1, connection: { application_name: "webhookflow" } });
  onTestFinished(() => sql.end({ timeout: 0 }));
  return sql;
}

test("while one subscription's rows are locked, its neighbour is delivered to and recorded, once", async () => {
  const held = holdAnswers();
  const blocked = await scenario(gateway, held.responder, {
    retryDelaysSeconds: [0.01],
  });
  const neighbour = await scenario(gateway);
  const eventIds = await blocked.sendMany(2);
  await blocked.subscriber.waitForRequests(2);
  blocked.subscriber.answerWith(200);

  await gateway.sql.begin(async (sql) => {
    const { id } = blocked.subscription;
    await sql`select from webhookflow.subscription_states where subscription_id = ${id} for update`;
    await sql`select from webhookflow.work where subscription_id = ${id} for update`;
    held.answer(0, 500);
    held.answer(1, 200);
    await blocked.send();
    await neighbour.sendMany(50);
    await untilDrained(neighbour.read);
  });

  for (const eventId of eventIds) await gateway.waitForEvent(eventId, "DELIVERED");
  await untilDrained(blocked.read);
  expect([neighbour.subscriber.requests.length, blocked.subscriber.requests.length]).toEqual([50, 4]);
});

test("a resend is answered while a worker is changing its first copy", async () => {
  const { source, send } = await scenario(gateway);
  const { id } = await gateway.waitForEvent(await send({ externalId: "first" }), "DELIVERED");
  await gateway.sql.begin(async (sql) => {
    await sql`update webhookflow.events set status = status where id = ${id}`;
    expect((await gateway.send(source, { externalId: "first" })).body).toMatchObject({
      eventId: id,
      duplicate: true,
    });
  });
});

test("the locks of a process that stopped, in a transaction or in the middle of an answer, are freed", async () => {
  const [idle, unread] = [
    await scenario(gateway, 200, { ordered: true }),
    await scenario(gateway, 200, { ordered: true }),
  ];
  const relay = await startRelay(Number(new URL(gateway.databaseUrl).port));
  onTestFinished(relay.close);
  const lock = ({ subscription }) =>
    `select from webhookflow.subscription_states where subscription_id = ${subscription.id} for update`;
  await connectAsGateway(gateway.databaseUrl).unsafe(`begin; ${lock(idle)}`);
  const answerTooLarge = `${lock(unread)}; select pg_sleep(0.5); select repeat('x', 1000) from generate_series(1, 100000)`;
  connectAsGateway(relay.through(gateway.databaseUrl))
    .unsafe(answerTooLarge)
    .catch(() => {});
  await waitFor(
    async () =>
      (
        await gateway.sql`select from pg_stat_activity where query = ${answerTooLarge} and backend_xid is not null`
      ).length > 0,
  );
  relay.silence();

  const eventIds = [await idle.send(), await unread.send()];

  for (const eventId of eventIds) await gateway.waitForEvent(eventId, "DELIVERED");
  expect(gateway.logs()).toContain("Ended the database sessions");
});

test("a frozen worker shows as a stall, is taken over, and after its thaw sends nothing that it had claimed", async () => {
  const [frozen] = gateway.workers;
  const ordered = await scenario(gateway, "hang", { ordered: true, timeoutMs: 120_000 });
  const rated = await scenario(gateway, 200, { rateLimitPerSecond: 20 });
  const orderedIds = [await ordered.send(), await ordered.send(), await ordered.send()];
  await gateway.api.post(`${rated.path}/pause`);
  await rated.sendMany(40);
  await gateway.api.post(`${rated.path}/resume`);
  await Promise.all([ordered.subscriber.waitForRequests(1), rated.subscriber.waitForRequests(2)]);

  frozen.signal("SIGSTOP");
  onTestFinished(() => frozen.signal("SIGCONT"));
  ordered.subscriber.answerWith(200);
  await waitFor(async () => (await readSystem()).dueAgeSeconds > 1);
  expect((await gateway.api.get("/metrics")).text).toMatch(/^webhookflow_due_age_seconds [1-9]/m);

  const other = await gateway.addProcess("worker");
  await Promise.all([untilDrained(ordered.read), untilDrained(rated.read)]);
  const sentBeforeThaw = rated.subscriber.requests.length;
  frozen.signal("SIGCONT");
  await other.stop();
  await gateway.waitForEvent(await rated.send(), "DELIVERED");

  expect(ordered.subscriber.requests.map(({ eventId }) => eventId)).toEqual([orderedIds[0], ...orderedIds]);
  expect(rated.subscriber.requests).toHaveLength(sentBeforeThaw + 1);
  expect((await readSystem()).dueAgeSeconds).toBe(0);
});

test("doctor fails on a delivery that is long due, and not on one that its subscription holds", async () => {
  const [worker] = gateway.workers;
  const { source, send, subscription, path } = await scenario(gateway);
  const { subscription: paused } = await subscribe(gateway, source);
  await gateway.api.post(`/api/subscriptions/${paused.id}/pause`);
  await worker.stop();
  onTestFinished(() => worker.start());
  await send();
  const findingAfterAgeing = async ({ id }) => {
    await gateway.sql`update webhookflow.work set created_at = now() - interval '5 min' where subscription_id = ${id}`;
    const { stdout } = await gateway.run(["doctor", "--json"]);
    return JSON.parse(stdout).checks.find(({ check }) => check === "deliveries");
  };

  expect((await findingAfterAgeing(paused)).status).not.toBe("failed");
  expect(await findingAfterAgeing(subscription)).toMatchObject({
    status: "failed",
    message: expect.stringMatching(/waited 3\d\d s/),
  });

  // Time spent paused was no wait for a worker.
  await gateway.api.post(`${path}/pause`);
  await gateway.api.post(`${path}/resume`);
  expect((await readSystem()).dueAgeSeconds).toBeLessThan(300);
});
