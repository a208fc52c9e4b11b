import { describeBackends, describeWith } from "@webhookflow/testkit/vitest/suites";
import { expect, test } from "vitest";
import { FAULT_NAMES } from "../../bench/chaos/faults.ts";
import { passes, runChaos } from "../../bench/chaos/run.ts";

const short = {
  events: 3_000,
  kinds: FAULT_NAMES,
  seed: 7,
  maxOutageMs: 1_000,
  sweeper: true,
  patienceMs: 45_000,
};

describeBackends("a short chaos run", (backend) => {
  test("loses nothing through every kind of fault", { timeout: 240_000 }, async () => {
    const faults = backend === "redis" ? 7 : 5;
    const result = await runChaos({ ...short, backend, faults });
    expect(result).toMatchObject({ acknowledged: 3_000, faults, lost: 0, stuck: 0, outOfOrder: 0, died: [] });
  });
});

describeWith(["redis-server"], "the chaos run's own checks", () => {
  test("it fails when the sweeper is off", async () => {
    const oneFault = { events: 300, faults: 1, kinds: ["queue-emptied"], patienceMs: 3_000 };
    const result = await runChaos({ ...short, ...oneFault, backend: "redis", sweeper: false });
    expect(result.lost).toBeGreaterThan(0);
    expect(result.stuck).toBeGreaterThan(0);
    expect(passes(result)).toBe(false);
  });
});
