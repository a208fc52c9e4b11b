import { once } from "node:events";
import { connect, createServer } from "node:net";
import { openQueue } from "@webhookflow/queue/delivery-queue";
import { http } from "@webhookflow/testkit/api-client";
import { startTestPostgres } from "@webhookflow/testkit/postgres";
import { startRelay } from "@webhookflow/testkit/relay";
import { createMigratedDatabase } from "@webhookflow/testkit/shared-servers";
import { holdAnswers } from "@webhookflow/testkit/subscriber";
import { describeBackends, gatewayForTest, useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { expect, onTestFinished, test } from "vitest";
import { scenario } from "../delivery/scenario.ts";

describeBackends("lost work", (backend) => {
  const gateway = useGateway({ backend });

  test("an event whose job was removed by hand is delivered", async () => {
    const [worker] = gateway.workers;
    const { send, subscriber, subscription } = await scenario(gateway);
    const [{ id: namespace }] = await gateway.sql`select id from webhookflow.installation`;
    const queue = await openQueue({ ...gateway, namespace, logger: console });
    onTestFinished(queue.close);
    await worker.stop();
    const eventId = await send();
    const job = await waitFor(async () => (await queue.bull.getWaiting())[0]);
    expect(job.data).toEqual({ kind: "events", eventIds: [eventId], subscriptionIds: [subscription.id] });

    await job.remove();
    await worker.start();

    await gateway.waitForEvent(eventId, "DELIVERED");
    expect(subscriber.requests).toHaveLength(1);
  });

  test("a worker killed twice on the same deliveries still makes them, in order", async () => {
    const [worker] = gateway.workers;
    const direct = await scenario(gateway, "hang");
    const ordered = await scenario(gateway, "hang", { ordered: true });
    const orderedIds = [await ordered.send(), await ordered.send()];
    await ordered.subscriber.waitForRequests(1);
    direct.subscriber.answerWith(() =>
      direct.subscriber.requests.length <= 2 ? worker.kill().then(() => "reset") : 200,
    );

    const eventId = await direct.send();
    await waitFor(() => !worker.isRunning());
    await worker.start();
    await waitFor(() => !worker.isRunning());
    ordered.subscriber.answerWith(200);
    await worker.start();

    const { deliveryLogs } = await gateway.waitForEvent(eventId, "DELIVERED");
    expect(deliveryLogs).toMatchObject([{ attemptNumber: 1, success: true }]);
    await gateway.waitForEvent(orderedIds[1], "DELIVERED");
    const arrivals = ordered.subscriber.requests.map((request) => request.eventId);
    expect(arrivals).toEqual([...Array(arrivals.length - 1).fill(orderedIds[0]), orderedIds[1]]);
  });
});

test("while PostgreSQL is down senders get 503, no process dies, and an attempt made meanwhile is kept", async () => {
  const postgres = await startTestPostgres();
  onTestFinished(postgres.close);
  const gateway = await gatewayForTest({ postgres });
  const processes = [...gateway.ingests, ...gateway.admins, ...gateway.workers];
  const held = holdAnswers();
  const { source, send, subscriber } = await scenario(gateway, held.responder);
  const underWay = await send();
  await subscriber.waitForRequests(1);

  await postgres.kill();
  held.answer(0, 200);
  subscriber.answerWith(200);

  // A 503 may have stored the event, so the sender's next tries must be known as the same one.
  const resent = { externalId: "resent" };
  // Not even a 401 or 404 may be given without the database, since the configuration may have changed.
  for (const sender of [source, { ...source, secretKey: "wrong" }, { ...source, name: "unknown" }]) {
    expect(await gateway.send(sender, resent)).toMatchObject({
      status: 503,
      headers: { "retry-after": "5" },
    });
  }
  for (const { url } of processes) {
    expect(await http(`${url}/health/ready`)).toMatchObject({ status: 503, body: { database: "down" } });
    expect((await http(`${url}/health/live`)).status).toBe(200);
  }

  await postgres.start();

  await gateway.waitForEvent(underWay, "DELIVERED");
  await gateway.waitForEvent(await waitFor(() => send(resent)), "DELIVERED");
  expect(subscriber.requests).toHaveLength(2);

  // A database that hangs, instead of refusing connections.
  await gateway.sql.begin(async (sql) => {
    await sql`lock table webhookflow.events`;
    expect((await gateway.send(source)).status).toBe(503);
  });
  await gateway.waitForEvent(await waitFor(send), "DELIVERED");
  expect(processes.map((one) => one.isRunning())).toEqual([true, true, true]);
});

test("a claim that a crash undid is not sent again when its record overtakes the new claim", async () => {
  const database = await createMigratedDatabase();
  onTestFinished(database.drop);
  const relay = await startRelay(Number(new URL(database.url).port));
  onTestFinished(relay.close);
  const gateway = await gatewayForTest({ database, workers: 0 });
  await gateway.addProcess("worker", { DATABASE_URL: relay.through(database.url) });
  const held = holdAnswers();
  const { send, subscriber } = await scenario(gateway, held.responder);
  const first = await send();
  await subscriber.waitForRequests(1);
  subscriber.answerWith(200);

  const [{ salt }] = await gateway.sql`select to_hex(salt) as salt from webhookflow.work`;
  const claimedAgain = relay.delayAnswer(salt);
  await gateway.sql`update webhookflow.work set claimed_by = null, claimed_until = null, counted_until = null`;
  const letClaimGo = await claimedAgain;
  held.answer(0, 200);
  await gateway.waitForEvent(first, "DELIVERED");
  letClaimGo();

  await gateway.waitForEvent(await send(), "DELIVERED");
  expect(subscriber.requests).toHaveLength(2);
});

test("a network that goes silent kills no process, and ingest recovers without its dead connections", async () => {
  const database = await createMigratedDatabase();
  onTestFinished(database.drop);
  const links = [];
  const relay = createServer((client) => {
    const server = connect(new URL(database.url).port, "127.0.0.1");
    for (const socket of [client, server]) links.push(socket.on("error", () => {}));
    client.pipe(server).pipe(client);
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  const { port } = relay.address();
  onTestFinished(() => {
    relay.close();
    for (const socket of links) socket.destroy();
  });
  const gateway = await gatewayForTest({ database, workers: 0, ingests: 0 });
  const ingest = await gateway.addProcess("ingest", {
    DATABASE_URL: Object.assign(new URL(database.url), { port }).href,
  });
  const source = await gateway.createSource();
  expect((await gateway.send(source)).status).toBe(200);

  relay.close();
  for (const socket of links) socket.unpipe();
  expect((await gateway.send(source)).status).toBe(503);
  await waitFor(() => links.some((socket) => socket.resume().readableEnded));
  relay.listen(port, "127.0.0.1");

  await waitFor(async () => (await gateway.send(source)).status === 200);
  expect(ingest.isRunning()).toBe(true);
});
