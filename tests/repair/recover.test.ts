import { recountRollups } from "@webhookflow/testkit/rollups";
import { holdAnswers } from "@webhookflow/testkit/subscriber";
import { useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { describe, expect, test } from "vitest";
import { eventIdsOf, outage, WAITS, webhookIdsOf } from "./outage.ts";

const gateway = useGateway();

describe.concurrent("a recovery", () => {
  test("sends each failed and waiting delivery once, under its own id, and clears the count at once", async (context) => {
    const scene = await outage(gateway, context);
    await scene.miss(5);
    await gateway.api.patch(scene.path, WAITS);
    await scene.miss(7);
    const missed = webhookIdsOf(scene.subscriber.requests);
    expect(await scene.get(scene.path)).toMatchObject({ failedCount: 5, recovery: null });
    expect(await scene.failedEvents()).toHaveLength(5);

    const sent = scene.mend();
    const { status, body } = await scene.recover();

    expect([status, body]).toMatchObject([202, { total: 12, counting: false, warnings: [] }]);
    expect((await scene.get(scene.path)).failedCount).toBe(0);
    expect(await scene.failedEvents()).toEqual([]);
    expect(await scene.completed()).toMatchObject({ id: body.id, total: 12, delivered: 12, pending: 0 });
    expect(webhookIdsOf(sent())).toEqual(missed);
    expect((await scene.recover()).body).toMatchObject({ status: "COMPLETED", total: 0 });
  });

  test("keeps to its period, and refuses one that is backwards", async (context) => {
    const scene = await outage(gateway, context);
    await scene.seedFailed(5);
    const events = (await scene.failedEvents()).toReversed();
    const sent = scene.mend();

    expect((await scene.recover({ from: events[3].receivedAt, to: events[1].receivedAt })).status).toBe(400);
    await scene.recover({ from: events[1].receivedAt, to: events[3].receivedAt });

    await scene.completed();
    expect(eventIdsOf(sent()).sort()).toEqual([events[1].id, events[2].id].sort());
    expect((await scene.get(scene.path)).failedCount).toBe(3);
  });

  test("ends after one attempt each when the subscriber is still broken", async (context) => {
    const scene = await outage(gateway, context, WAITS);
    await scene.miss(2);
    await scene.seedFailed(3);

    await scene.recover();

    expect(await scene.completed()).toMatchObject({ total: 5, delivered: 0, failed: 2, retrying: 3 });
    expect(scene.subscriber.requests).toHaveLength(7);
    expect((await scene.get(scene.path)).failedCount).toBe(2);
  });

  test("waits for a pause made by hand and says so, and asking twice sends nothing twice", async (context) => {
    const scene = await outage(gateway, context);
    await scene.miss(4);
    await gateway.api.post(`${scene.path}/pause`);
    await scene.send(2);
    const sent = scene.mend();

    const answers = await Promise.all([scene.recover(), scene.recover(), scene.recover()]);

    const waiting = {
      id: answers[0].body.id,
      total: 6,
      waitingFor: "paused",
      warnings: [expect.stringContaining("resume")],
    };
    expect(answers.map(({ body }) => body)).toMatchObject([waiting, waiting, waiting]);
    await gateway.api.post(`${scene.path}/resume`);
    expect(await scene.completed()).toMatchObject({ total: 6, delivered: 6, waitingFor: null });
    expect(sent()).toHaveLength(6);
  });

  test("sends one that it had sent before it was asked again, and that has failed since", async (context) => {
    const scene = await outage(gateway, context);
    const [eventId] = await scene.miss(1);
    const [{ id, subscriptionId }] = await scene.deliveries();
    const sent = scene.mend();

    await gateway.sql`
      with item as (
        insert into webhookflow.recovery_items (subscription_id, delivery_id, event_id, released)
        values (${subscriptionId}, ${id}, ${eventId}, true)
      )
      insert into webhookflow.recoveries (subscription_id, cursor, last_delivery_id, total, batch_size)
      values (${subscriptionId}, 0, ${id}, 1, 10)`;

    expect(await scene.completed()).toMatchObject({ total: 1, delivered: 1 });
    expect(sent()).toHaveLength(1);
  });

  test.for([
    ["a pause that the gateway made", 410, "paused"],
    ["an open breaker whose next probe is far off", 500, "unhealthy"],
    [
      "a wait that the subscriber asked for",
      { status: 429, headers: { "retry-after": "3600" } },
      "unhealthy",
    ],
  ])("gets past %s", async ([, answer, status], context) => {
    const scene = await outage(gateway, context, WAITS, answer);
    await scene.send(22);
    await scene.until(({ health }) => health.status === status);
    await gateway.sql`
      update webhookflow.subscription_states set next_probe_at = now() + interval '1 hour'
      where subscription_id = ${scene.subscription.id} and breaker_opened_at is not null`;
    scene.mend();

    await scene.recover();

    expect(await scene.completed()).toMatchObject({ retrying: 0, failed: 0 });
    await scene.until(({ health, backlog }) => health.status === "healthy" && backlog.count === 0);
  });

  test("lets an attempt under way end, and sends again only if that failed", async (context) => {
    const held = holdAnswers();
    const scene = await outage(gateway, context, {}, held.responder);
    await scene.send(2);
    const [, second] = await scene.subscriber.waitForRequests(2);

    const sent = scene.mend();
    await scene.recover();
    held.answer(0, 200);
    held.answer(1, 404);

    expect(await scene.completed()).toMatchObject({ total: 2, delivered: 2 });
    expect(webhookIdsOf(sent())).toEqual(webhookIdsOf([second]));
  });

  test("leaves what a replay has replaced", async (context) => {
    const scene = await outage(gateway, context);
    const [failed, kept] = await scene.miss(2);
    await gateway.api.patch(scene.path, WAITS);
    const [waiting] = await scene.miss(1);
    const sent = scene.mend();
    for (const id of [failed, waiting]) {
      await gateway.api.post(`/api/events/${id}/replay`);
      await gateway.waitForEvent(id, "DELIVERED");
    }

    await scene.recover();

    expect(await scene.completed()).toMatchObject({ total: 1, delivered: 1 });
    expect(eventIdsOf(sent())).toEqual([failed, waiting, kept]);
  });

  test("keeps order, says when the first delivery holds it up, and goes on when asked again", async (context) => {
    const scene = await outage(gateway, context, { ordered: true });
    const failed = await scene.miss(6);
    await gateway.api.patch(scene.path, WAITS);
    const waiting = [...(await scene.miss(1)), ...(await scene.send(5))];

    const { body } = await scene.recover();
    await scene.until(({ recovery }) => recovery.waitingFor === "ordered" && recovery.retrying === 1);
    const sent = scene.mend();
    await scene.recover();

    expect(await scene.completed()).toMatchObject({ id: body.id, total: 12, delivered: 12, retrying: 0 });
    expect(eventIdsOf(sent())).toEqual([...failed, ...waiting]);
  });

  test("keeps to a rate limit, lets new events through, and goes with its subscription", async (context) => {
    const scene = await outage(gateway, context, { rateLimitPerSecond: 10, maxConcurrency: 1 }, 200);
    await scene.seedFailed(2_500);
    await scene.recover();
    await scene.until(({ recovery, failedCount }) => recovery.delivered > 0 && failedCount === 0);

    const [live] = await scene.send(1);

    await gateway.waitForEvent(live, "DELIVERED");
    expect((await scene.get(scene.path)).recovery).toMatchObject({ status: "RUNNING", total: 2_500 });
    expect(scene.subscriber.peakConcurrency).toBe(1);

    await gateway.api.delete(scene.path);
    const { id } = scene.subscription;
    await waitFor(async () => {
      const left = await gateway.sql`
        select from webhookflow.work where subscription_id = ${id}
        union all select from webhookflow.recovery_items where subscription_id = ${id}
        union all select from webhookflow.recoveries where subscription_id = ${id}`;
      return left.length === 0;
    });
  });

  test("takes its dead letters and retries off Bull Board", async (context) => {
    const scene = await outage(gateway, context);
    await scene.miss(1);
    await gateway.api.patch(scene.path, WAITS);
    await scene.miss(1);
    const countJobs = async () => {
      const board = "/admin/queues/api/queues?activeQueue=deliveries&jobsPerPage=2000&status=";
      const lists = await Promise.all(["failed", "delayed"].map((status) => scene.get(board + status)));
      return lists
        .flatMap(({ queues }) => queues[0].jobs)
        .filter(({ name }) => name.includes(scene.subscription.name)).length;
    };
    await waitFor(async () => (await countJobs()) === 2);

    scene.mend();
    await scene.recover();

    await waitFor(async () => (await countJobs()) === 0);
  });
});

test("a recovery of many batches survives a restart, and is accepted with no worker", async (context) => {
  const scene = await outage(gateway, context, {}, 200);
  const [worker] = gateway.workers;
  await worker.stop();
  await scene.seedFailed(4_500);

  expect((await scene.recover()).body).toMatchObject({ status: "RUNNING", counting: true });
  expect((await scene.recover({ from: new Date().toISOString() })).status).toBe(409);
  await worker.start();
  await scene.subscriber.waitForRequests(500);
  await worker.restart();

  expect(await scene.completed()).toMatchObject({ total: 4_500, delivered: 4_500 });
  expect(scene.subscriber.requests).toHaveLength(4_500);
  expect(new Set(eventIdsOf(scene.subscriber.requests)).size).toBe(4_500);
});

test("a recovery counts what other keys deliver while one key holds up thousands", async (context) => {
  const fields = { ordered: true, keyFrom: "body:account" };
  const scene = await outage(gateway, context, fields, ({ headers }) =>
    headers["x-webhookflow-key"] && mended ? 200 : 404,
  );
  let mended = false;
  await scene.seedFailed(4_100);
  await scene.miss(2, { body: { account: "a" } });
  await scene.until(({ failedCount }) => failedCount === 4_102);
  await gateway.api.patch(scene.path, WAITS);

  mended = true;
  await scene.recover();

  const { recovery } = await scene.until((now) => now.recovery.delivered === 2);
  expect(recovery).toMatchObject({ status: "RUNNING", retrying: 1, pending: 4_099 });
});

test("after all of that, the roll-ups agree with the rows", async () => {
  await gateway.workers[0].stop();
  await gateway.admins[0].stop();
  const read = () => gateway.sql`
    select kind, subscription_id, status, sum(count) as count, sum(total_ms) as total_ms from (
      select kind, subscription_id, status, count, total_ms from webhookflow.rollups where bucket_seconds = 60 and by_type
      union all select kind, subscription_id, status, count, total_ms from webhookflow.rollup_deltas
    ) as tally group by 1, 2, 3 having sum(count) <> 0 order by 1, 2, 3`;
  const kept = await read();
  await recountRollups(gateway.sql);
  expect([...kept]).toEqual([...(await read())]);
});
