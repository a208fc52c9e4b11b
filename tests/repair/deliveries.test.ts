import { http } from "@webhookflow/testkit/api-client";
import { recountRollups } from "@webhookflow/testkit/rollups";
import { useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { describe, expect, test } from "vitest";
import { eventIdsOf, outage, WAITS, webhookIdsOf } from "./outage.ts";

const gateway = useGateway();

const act = ({ id }, action) => gateway.api.post(`/api/deliveries/${id}/${action}`);
const conflict = (text) => ({ status: 409, body: { detail: expect.stringContaining(text) } });
const overlap = (count) => [expect.stringMatching(new RegExp(`^${count} earlier .* twice.* recover`))];

describe.concurrent("one delivery", () => {
  test("is sent now under its own id, and no other is", async (context) => {
    const scene = await outage(gateway, context, WAITS);
    const [eventId] = await scene.miss(2);
    const missed = scene.subscriber.requests.filter((request) => request.eventId === eventId);
    const [first, second] = await scene.deliveries();
    const sent = scene.mend();

    expect((await act(first, "send-now")).status).toBe(200);

    await gateway.waitForEvent(eventId, "DELIVERED");
    expect(webhookIdsOf(sent())).toEqual(webhookIdsOf(missed));
    expect(await act(first, "send-now")).toMatchObject(conflict("finished as DELIVERED"));
    expect(await act(first, "cancel")).toMatchObject(conflict("finished as DELIVERED"));
    await gateway.api.post(`${scene.path}/pause`);
    expect(await act(second, "send-now")).toMatchObject(conflict("paused"));
    expect((await act({ id: 2 ** 40 }, "cancel")).status).toBe(404);
  });

  test("frees an ordered subscription when cancelled, and its event does not look delivered", async (context) => {
    const scene = await outage(gateway, context, { ...WAITS, ordered: true });
    const other = await outage(gateway, context, { sources: [scene.source.name] }, 200);
    const [stuck] = await scene.miss(1);
    const [next] = await scene.send(1);
    const [first, second] = await scene.deliveries();
    await other.until(({ backlog }) => backlog.count === 0);
    const sent = scene.mend();
    expect(await act(second, "send-now")).toMatchObject(conflict(`delivery ${first.id} is first`));

    expect((await act(first, "cancel")).body).toMatchObject({ status: "CANCELLED", nextAttemptAt: null });

    await gateway.waitForEvent(next, "DELIVERED");
    expect(eventIdsOf(sent())).toEqual([next]);
    expect((await scene.get(`/api/events/${stuck}`)).status).toBe("PARTIAL");
  });

  test("cancelled under a claim that then runs out is not sent", async (context) => {
    const scene = await outage(gateway, context, WAITS);
    await scene.miss(1);
    const [{ id }] = await scene.deliveries();
    const sent = scene.mend();
    await gateway.sql`update webhookflow.work set claimed_until = now() + interval '1 hour' where id = ${id}`;
    expect((await act({ id }, "cancel")).body).toMatchObject({ cancelRequested: true });

    await gateway.sql`update webhookflow.work set claimed_until = now(), retry_at = now() where id = ${id}`;

    await scene.until(({ backlog }) => backlog.count === 0);
    expect(await scene.deliveries()).toMatchObject([{ status: "CANCELLED", attemptCount: 1 }]);
    expect(sent()).toEqual([]);
  });

  test.for([
    [200, "DELIVERED", "DELIVERED"],
    [500, "CANCELLED", "IGNORED"],
  ])(
    "cancelled during an attempt that gets %i ends as %s",
    async ([answer, status, eventStatus], context) => {
      let respond = () => {};
      const scene = await outage(
        gateway,
        context,
        WAITS,
        () =>
          new Promise((resolve) => {
            respond = resolve;
          }),
      );
      const [eventId] = await scene.send(1);
      await scene.subscriber.waitForRequests(1);
      const [delivery] = await scene.deliveries();

      expect(await act(delivery, "send-now")).toMatchObject(conflict("under way"));
      expect((await act(delivery, "cancel")).body).toMatchObject({
        status: "PENDING",
        cancelRequested: true,
      });
      respond(answer);

      expect(await gateway.waitForEvent(eventId, eventStatus)).toMatchObject({
        deliveries: [{ status }],
        deliveryLogs: [{ responseStatus: answer }],
      });
    },
  );
});

describe.concurrent("a replay", () => {
  test("clears the failed count at once, as a retry does, and gives it back if withdrawn", async (context) => {
    const scene = await outage(gateway, context);
    const [retried, replayed] = await scene.miss(5);
    await gateway.api.post(`${scene.path}/pause`);
    const expectFailed = async (count) => {
      expect((await scene.get(scene.path)).failedCount).toBe(count);
      expect(await scene.failedEvents()).toHaveLength(count);
    };

    await gateway.api.post(`/api/events/${retried}/retry`);
    await expectFailed(4);
    expect((await gateway.api.post(`/api/events/${replayed}/replay`)).body.warnings).toEqual([]);
    await expectFailed(3);
    const { body } = await gateway.api.post("/api/replays", {
      subscriptionId: scene.subscription.id,
      deliveryStatus: "FAILED",
    });
    expect(body.warnings).toEqual([]);
    await scene.until(({ backlog }) => backlog.count === 5);
    await expectFailed(0);
    await gateway.api.delete(`/api/replays/${body.id}`);
    await expectFailed(3);
  });

  test("warns of unfinished deliveries, whose later failure is no dead letter", async (context) => {
    const scene = await outage(gateway, context, WAITS);
    const [eventId] = await scene.miss(2);
    await gateway.api.post(`${scene.path}/pause`);
    await scene.send(1);
    const { name: source } = scene.source;

    expect((await scene.get(`/api/replays/preview?source=${source}`)).warnings).toEqual(overlap(3));
    expect((await scene.get(`/api/replays/preview?source=${source}&q=absent`)).warnings).toEqual([]);
    expect((await gateway.api.post(`/api/events/${eventId}/replay`)).body.warnings).toEqual(overlap(1));
    await gateway.api.post(`${scene.path}/resume`);
    const [replaced] = await scene.deliveries();
    await act(replaced, "send-now");
    await waitFor(async () => (await scene.deliveries())[0].status === "FAILED");

    expect((await scene.get(scene.path)).failedCount).toBe(0);
    expect((await gateway.api.post("/api/replays", { source })).body.warnings).toEqual(overlap(3));
  });
});

describe.concurrent("a list of events", () => {
  test("gives a subscription's own status, whatever another's is", async (context) => {
    const down = await outage(gateway, context, WAITS);
    const up = await outage(gateway, context, { sources: [down.source.name] }, 200);
    await down.miss(1);
    await up.until(({ backlog }) => backlog.count === 0);
    const listFor = ({ subscription }) => up.get(`/api/events?subscriptionId=${subscription.id}`);

    expect(await listFor(up)).toMatchObject([{ status: "PROCESSING", deliveryStatus: "DELIVERED" }]);
    expect(await listFor(down)).toMatchObject([{ deliveryStatus: "PENDING" }]);
  });

  test("takes a type pattern, as replays and analytics do, in which only * is special", async (context) => {
    const scene = await outage(gateway, context, {}, 200);
    const types = ["invoice.paid", "invoice.*", "invoiceXpaid", "in_voice%", "a\\b"];
    for (const eventType of types) await scene.send(1, { eventType });

    for (const [pattern, found] of [
      ["invoice.*", ["invoice.paid", "invoice.*"]],
      ["*paid", ["invoice.paid", "invoiceXpaid"]],
      ["in_*", ["in_voice%"]],
      ["*%", ["in_voice%"]],
      ["a\\*", ["a\\b"]],
      ["invoice", []],
    ]) {
      const query = new URLSearchParams({ source: scene.source.name, eventType: pattern });
      const events = await scene.get(`/api/events?direction=asc&${query}`);
      expect(events.map(({ eventType }) => eventType)).toEqual(found);
      expect((await scene.get(`/api/replays/preview?${query}`)).matchedEvents).toBe(found.length);
      expect((await scene.get(`/api/analytics/timeseries?${query}`)).series[0].totals.totalEvents).toBe(
        found.length,
      );
    }
  });
});

describe("a dry run", () => {
  test("shows the value found and the filter meant", async (context) => {
    const scene = await outage(gateway, context, {}, 200);
    const [id] = await scene.send(1, { body: { currency: "EUR", amount: "243.00" } });
    const dryRun = async (filter) => (await gateway.api.post(`/api/events/${id}/dry-run`, { filter })).body;

    const missed = await dryRun({ body: { currency: "EUR" }, "body.amount": { $gte: 10 } });

    expect(missed.filterHints).toMatchObject([{ path: "body" }, { path: "body.amount", found: '"243.00"' }]);
    expect(await dryRun(missed.suggestedFilter)).toMatchObject({
      matches: true,
      filterHints: [],
      suggestedFilter: null,
    });
  });
});

test("latency counts from a replay, a retry or a recovery, not from the receipt a day before", async (context) => {
  const scene = await outage(gateway, context, {}, 200);
  await scene.seedFailed(3);
  const [replayed, retried] = await scene.failedEvents();

  await gateway.api.post(`/api/events/${replayed.id}/replay`);
  await gateway.api.post(`/api/events/${retried.id}/retry`);
  await scene.recover();

  await scene.until(({ backlog }) => backlog.count === 0);
  const figures = await scene.get("/api/analytics/subscriptions?limit=1");
  expect(figures).toMatchObject([{ deliveriesByStatus: { DELIVERED: 3 } }]);
  expect(figures[0].latencyMs.p99).toBeLessThan(3_600_000);
  const { text } = await http(`${gateway.workers[0].url}/metrics`, {
    headers: { authorization: `Bearer ${gateway.adminKey}` },
  });
  const countUpTo = (bound) =>
    Number(text.split(`webhookflow_delivery_latency_seconds_bucket{le="${bound}"} `)[1].split("\n")[0]);
  expect(countUpTo(3600)).toBe(countUpTo("+Inf"));
});

test("failures that were replayed before an upgrade leave the count", async (context) => {
  const scene = await outage(gateway, context);
  const [eventId] = await scene.miss(2);
  scene.mend();
  await gateway.api.post(`/api/events/${eventId}/replay`);
  await gateway.waitForEvent(eventId, "DELIVERED");
  await gateway.workers[0].stop();
  await gateway.sql`update webhookflow.deliveries set replaced = false`;
  await gateway.sql`update webhookflow.subscription_states set replaced_checked_to = default`;
  await gateway.sql`delete from webhookflow.chores`;
  await recountRollups(gateway.sql);
  expect((await scene.get(scene.path)).failedCount).toBe(2);

  await gateway.workers[0].start();

  await scene.until(({ failedCount }) => failedCount === 1);
});
