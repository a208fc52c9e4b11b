import { createScope } from "@webhookflow/testkit/scope";
import { describeBackends, describeReleases } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { Webhook } from "standardwebhooks";
import { afterAll, beforeAll, describe, test } from "vitest";
import { embeddedFolder, separateProcesses } from "./installations.ts";
import { leaveWorkUnfinished, Scene } from "./unfinished-work.ts";
import {
  DELIVERIES,
  readBoard,
  readOk,
  readViews,
  withoutAttemptsUnderWay,
  withoutDeliveries,
} from "./views.ts";

/** Side by side, since each mostly waits for a claim to run out and a retry to fall due. */
describeReleases("an upgrade from release", (release) => {
  describe.concurrent("with its queued jobs in place", () => {
    describeBackends("separate processes", (backend) =>
      upgradeSuite((defer) => separateProcesses(release, backend, defer)),
    );
    describe("an embedded data folder", () => upgradeSuite((defer) => embeddedFolder(release, defer)));
  });
});

/** Upgrades in the middle of the work, lets every subscriber recover, and gives what was seen on the way. */
async function upgradeMidway(install, defer) {
  const installation = await install(defer);
  const from = new Date(Date.now() - 60_000).toISOString();
  const scene = await Scene.open(installation.old, defer);
  await leaveWorkUnfinished(scene, installation);
  const range = `from=${from}&to=${new Date().toISOString()}`;
  const before = await readViews(installation.old, range);
  const oldJobs = (await readBoard(installation.old, "waiting")).counts;
  const oldRequests = scene.subscriber.requests.splice(0);

  // No attempt ends until everything has been read again.
  let openGate = () => {};
  const gate = new Promise((resolve) => {
    openGate = () => resolve(200);
  });
  for (const name of Object.keys(scene.subscriptions)) scene.answer(name, () => gate);
  const { client, logs, startWorker } = await installation.upgrade();
  defer(openGate);
  scene.client = client;
  const after = await readViews(client, range);
  const readAgainAt = Date.now();
  await startWorker?.();
  openGate();

  const owed = before[DELIVERIES].filter(
    ({ finishedAt, subscriptionName }) => !finishedAt && subscriptionName !== "far",
  );
  const untilDelivered = async (deliveries) => {
    for (const { id } of deliveries) {
      const isDelivered = async () => (await readOk(client, `/api/deliveries/${id}`)).status === "DELIVERED";
      await waitFor(isDelivered, { timeoutMs: 90_000, intervalMs: 200, what: `delivery ${id}` });
    }
  };
  await untilDelivered(owed.filter(({ subscriptionName }) => subscriptionName !== "paused"));
  const sentWhilePaused = scene.requestsTo("paused").length;
  await scene.post(`${scene.pathOf("paused")}/resume`);
  await untilDelivered(owed);

  const requests = [...scene.subscriber.requests];
  const hadWorker = !startWorker;
  return {
    scene,
    client,
    logs,
    before,
    after,
    readAgainAt,
    hadWorker,
    oldJobs,
    oldRequests,
    owed,
    requests,
    sentWhilePaused,
  };
}

const isFor = (delivery) => (request) =>
  request.eventId === delivery.eventId && request.path === `/${delivery.subscriptionName}`;
const idOf = (request) => request.headers["webhook-id"];

/** The id that the release gave a delivery. Where it made no attempt, this is known only if ids end in the delivery's. */
function oldWebhookId({ oldRequests }, delivery) {
  const ids = oldRequests.map(idOf);
  if (ids.every((id) => /^msg_[0-9a-f]{32}_\d+$/.test(id))) return ids[0].replace(/\d+$/, delivery.id);
  return delivery.attemptCount > 0 ? idOf(oldRequests.findLast(isFor(delivery))) : undefined;
}

function upgradeSuite(install) {
  const { defer, close } = createScope();
  let seen = {};
  beforeAll(async () => {
    seen = await upgradeMidway(install, defer);
  }, 300_000);
  afterAll(close);

  const oldDelivery = (name) =>
    seen.before[DELIVERIES].find(({ subscriptionName }) => subscriptionName === name);

  test("the release left deliveries in every state, and jobs in its queue", ({ expect }) => {
    const states = seen.before[DELIVERIES].map(
      ({ subscriptionName, status, holdReason }) => `${subscriptionName} ${holdReason ?? status}`,
    );
    expect(states).toEqual(
      expect.arrayContaining([
        ...["pending", "claimed", "claimed-again", "near", "far", "retried"].map((name) => `${name} PENDING`),
        ...["paused paused", "breaker circuitBreaker", "limited maxConcurrency", "ordered ordered"],
        ...["finished DELIVERED", "failed-for-api FAILED", "skipped SKIPPED", "cancelled CANCELLED"],
      ]),
    );
    expect(seen.before["/api/replays"]).toMatchObject([{ status: "RUNNING", deliveries: { pending: 4 } }]);
    for (const list of ["waiting", "delayed", "failed"]) expect(seen.oldJobs[list], list).toBeGreaterThan(0);
  });

  test("events, logs, lists and analytics read the same before and after", ({ expect }) => {
    function expectSame(prepare) {
      const after = prepare(seen.after);
      for (const [path, view] of Object.entries(prepare(seen.before)))
        expect.soft(after[path], path).toMatchObject(view);
    }
    expectSame(withoutAttemptsUnderWay);
    if (seen.hadWorker) return;
    // With no worker only the clock acts: behind a limit, a claim that runs out or a retry that falls due is held.
    const mayBeHeld = seen.before[DELIVERIES].filter(
      ({ status, subscriptionName, nextAttemptAt }) =>
        status === "PENDING" &&
        ["limited", "replayed", "ordered", "breaker"].includes(subscriptionName) &&
        Date.parse(nextAttemptAt) <= seen.readAgainAt,
    );
    expectSame((views) => withoutDeliveries(views, mayBeHeld));
  });

  test("each unfinished delivery is sent once, signed, under its webhook-id and next attempt number", ({
    expect,
  }) => {
    for (const delivery of seen.owed) {
      const label = JSON.stringify(delivery);
      const requests = seen.requests.filter(isFor(delivery));
      expect(
        requests.map(({ attempt }) => attempt),
        label,
      ).toEqual([delivery.attemptCount + 1]);
      const [{ headers, body }] = requests;
      expect(headers["webhook-id"], label).toEqual(oldWebhookId(seen, delivery) ?? expect.any(String));
      expect(body.toString()).toBe(seen.scene.bodies.get(delivery.eventId));
      new Webhook(seen.scene.subscriptions[delivery.subscriptionName].secret).verify(body, headers);
    }
    expect(seen.requests).toHaveLength(seen.owed.length);
  });

  test("an attempt that was cut off is made again under the same number", ({ expect }) => {
    for (const name of ["claimed", "claimed-again"]) {
      const [cut, again] = [seen.oldRequests, seen.requests].map((all) =>
        all.findLast(isFor(oldDelivery(name))),
      );
      expect([idOf(again), again.attempt]).toEqual([idOf(cut), cut.attempt]);
    }
  });

  test("each keeps its id, its time and its earlier logs as it finishes", async ({ expect }) => {
    for (const { id, eventId, subscriptionId, replayId, createdAt, attemptCount } of seen.owed) {
      const expected = { eventId, subscriptionId, replayId, createdAt, attemptCount: attemptCount + 1 };
      expect(await readOk(seen.client, `/api/deliveries/${id}`)).toMatchObject(expected);
      const path = `/api/deliveries/${id}/logs`;
      const logs = await readOk(seen.client, path);
      expect(logs.filter(({ success }) => !success)).toMatchObject(seen.before[path]);
      expect(logs.filter(({ success }) => success)).toMatchObject([{ attemptNumber: attemptCount + 1 }]);
    }
  });

  test("order and pause hold, and no retry comes early", async ({ expect }) => {
    const ordered = seen.requests.filter(({ path }) => path === "/ordered").map(({ eventId }) => eventId);
    expect(ordered).toHaveLength(5);
    expect(ordered).toEqual(ordered.toSorted((a, b) => a - b));
    expect(seen.sentWhilePaused).toBe(0);
    const retries = seen.owed.filter(
      ({ subscriptionName, attemptCount }) =>
        ["near", "ordered"].includes(subscriptionName) && attemptCount > 0,
    );
    expect(retries).toHaveLength(2);
    for (const retry of retries)
      expect(seen.requests.find(isFor(retry)).receivedAt).toBeGreaterThanOrEqual(
        Date.parse(retry.nextAttemptAt),
      );
    const far = oldDelivery("far");
    expect(await readOk(seen.client, `/api/deliveries/${far.id}`)).toMatchObject(far);
  });

  test("the bulk replay completes", async ({ expect }) => {
    const replay = await waitFor(async () =>
      (await readOk(seen.client, "/api/replays")).find((one) => one.finishedAt),
    );
    expect(replay).toMatchObject({ status: "COMPLETED", deliveries: { total: 5, delivered: 5, pending: 0 } });
  });

  test("an old event is still known as a duplicate, and a new one gets an id of its own", async ({
    expect,
  }) => {
    const { scene, client } = seen;
    expect((await client.send(scene.source, { externalId: "id-0" })).body.duplicate).toBe(true);
    const [eventId] = await scene.send("pending");
    await client.waitForEvent(eventId, "DELIVERED");
    const request = scene.requestsTo("pending").find((one) => one.eventId === eventId);
    expect([...seen.oldRequests, ...seen.requests].map(idOf)).not.toContain(idOf(request));
  });

  const RETRIES = {
    "failed-for-api": ({ id }) => seen.client.api.post(`/api/deliveries/${id}/retry`),
    async "failed-for-board"({ subscriptionName }) {
      const job = (await readBoard(seen.client, "failed")).jobs.find(({ name }) =>
        name.includes(subscriptionName),
      );
      return seen.client.api.put(`/admin/queues/api/queues/deliveries/${job.id}/retry`);
    },
  };

  test("an old failure keeps its webhook-id when retried, by the API or in Bull Board", async ({
    expect,
  }) => {
    for (const [name, retry] of Object.entries(RETRIES)) {
      const delivery = oldDelivery(name);
      expect((await retry(delivery)).status).toBeLessThan(300);
      await seen.client.waitForEvent(delivery.eventId, "DELIVERED");
      expect(seen.scene.requestsTo(name).map((request) => [idOf(request), request.attempt])).toEqual([
        [idOf(seen.oldRequests.find(isFor(delivery))), 3],
      ]);
    }
    await waitFor(
      async () => !(await readBoard(seen.client, "failed")).jobs.some(({ name }) => /failed-for/.test(name)),
    );
  });

  test("the old jobs drain without errors", async ({ expect }) => {
    await waitFor(async () => {
      // What may stay: the retry that is an hour away, and the failures that nobody has retried.
      const { counts, jobs } = await readBoard(seen.client, "failed");
      const failed = jobs.map(({ name }) => name).filter((name) => !name.includes("failed-for"));
      if (counts.waiting + counts.active + failed.length > 0 || counts.delayed > 1)
        throw new Error(`The queue still has ${JSON.stringify({ ...counts, failed })}`);
      return true;
    });
    expect(seen.logs()).not.toMatch(/"level":"(error|fatal)"|"err":/);
  });
}
