import { describeBackends } from "@webhookflow/testkit/vitest/suites";
import { describe, test } from "vitest";
import { FAULTS } from "../../bench/chaos/faults.ts";
import { passes, runChaos } from "../../bench/chaos/run.ts";

const short = { seed: 7, maxOutageMs: 500, sweeper: true, stallLimitMs: 30_000, patienceMs: 45_000 };

// These mostly wait for claims and deadlines to run out, so they run side by side.
describe.concurrent("the chaos run", { timeout: 360_000 }, () => {
  describeBackends("a short one", (backend) => {
    test("loses nothing and never stalls, through every kind of fault", async ({ expect }) => {
      const kinds = FAULTS.filter(({ needsRedis }) => backend === "redis" || !needsRedis);
      const events = 200 * kinds.length;
      const result = await runChaos({ ...short, backend, kinds, faults: kinds.length, events });

      expect(result, JSON.stringify(result)).toMatchObject({
        acknowledged: events,
        faults: expect.arrayContaining(kinds.map(({ name }) => name)),
        lost: 0,
        stuck: 0,
        outOfOrder: [],
        changedBatches: [],
        stalled: [],
        died: [],
      });
      expect(passes(result)).toBe(true);
    });
  });

  /** A run whose one fault is something that no gateway may make up for. */
  const sabotage = (options, inject) =>
    runChaos({
      ...short,
      backend: "postgres",
      events: 200,
      faults: 1,
      kinds: [{ name: "sabotage", inject }],
      ...options,
    });

  async function pathOf({ api }, name) {
    const { body } = await api.get("/api/subscriptions");
    return `/api/subscriptions/${body.find((subscription) => subscription.name === name).id}`;
  }

  test("fails when acknowledged events do not arrive", async ({ expect }) => {
    const result = await sabotage({ patienceMs: 2_000, stallLimitMs: 100_000 }, async ({ gateway }) => {
      await gateway.api.post(`${await pathOf(gateway, "limited")}/pause`);
      await gateway.api.patch(await pathOf(gateway, "ordered"), { active: false });
    });
    expect(result.lost).toBeGreaterThan(0);
    expect(result.stuck).toBeGreaterThan(0);
    expect(result.stalled).toEqual([]);
    expect(passes(result)).toBe(false);
  });

  test("fails when one subscriber stalls, though everything arrives in the end", async ({ expect }) => {
    const result = await sabotage({ stallLimitMs: 8_000 }, async ({ gateway, untilDelivering }) => {
      const path = await pathOf(gateway, "limited");
      await gateway.api.post(`${path}/pause`);
      await untilDelivering();
      await gateway.api.post(`${path}/resume`);
    });
    expect(result).toMatchObject({ lost: 0, stuck: 0, stalled: expect.arrayContaining(["limited"]) });
    expect(passes(result)).toBe(false);
  });
});
