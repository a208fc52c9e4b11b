// The engine's own statements against the model, over random stories. `MODEL_SEEDS=1-500` runs more, and
// `MODEL_SEEDS=17` one. A failure shows its seed and the story so far.
import { foldRollups } from "@webhookflow/db/analytics/fold-rollups";
import { createCipher } from "@webhookflow/db/cipher";
import { type Database, openDatabase } from "@webhookflow/db/connection/database";
import type { TestDatabase } from "@webhookflow/testkit/databases";
import { recountRollups } from "@webhookflow/testkit/rollups";
import { createMigratedDatabase } from "@webhookflow/testkit/shared-servers";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { seededRandom } from "../../bench/load/random.ts";
import { isClaimed, unfinished } from "./model.ts";
import { installClock, Scene } from "./scene.ts";

const [FIRST, LAST = FIRST] = (process.env.MODEL_SEEDS ?? "1-30").split("-").map(Number);
const SEEDS = Array.from({ length: LAST - FIRST + 1 }, (_, index) => FIRST + index);
const STEPS = 70;

let database: TestDatabase;
let db: Database;

beforeAll(async () => {
  database = await createMigratedDatabase();
  db = await openDatabase({ url: database.url, poolSize: 1, cipher: createCipher([Buffer.alloc(32)]) });
  await installClock(db);
  await db.sql`set synchronous_commit = off`;
  vi.useFakeTimers({ toFake: ["Date"] });
});

afterAll(async () => {
  vi.useRealTimers();
  await db?.close();
  await database?.drop();
});

/** Any combination that the API allows, and that is scheduled. */
function drawRules(pick) {
  const keyFrom = pick([["body:customer"], ["body:customer"], ["body:customer"], ["body:invoice"], null]);
  const batch = pick([null, { maxSize: pick([1, 2, 3, 5]), maxWaitSeconds: pick([0, 3]) }]);
  const ordered = pick([true, false]);
  const versionFrom = keyFrom && pick([null, "body:version", "body:version"]);
  return {
    keyFrom,
    batch,
    ordered,
    versionFrom,
    onStale: versionFrom ? pick(["flag", "skip"]) : "flag",
    debounce: keyFrom && pick([null, null, { quietSeconds: 2, maxWaitSeconds: pick([2, 5]) }]),
    delaySeconds: keyFrom || batch ? pick([0, 0, 0, 1, 3]) : 3,
    keyMaxConcurrency: keyFrom && !batch && !ordered ? pick([null, 1, 2]) : null,
    keyRateLimitPerSecond: keyFrom && !batch ? pick([null, null, 0.5, 10]) : null,
    maxConcurrency: pick([null, null, null, 1, 3]),
    rateLimitPerSecond: pick([null, null, null, 1, 20]),
    giveUpOn: pick([[], ["4xx"]]),
  };
}

/** What could happen next, each as its weight, its name and its arguments. */
function listSteps(scene, pick) {
  const { model } = scene;
  const worker = pick(scene.workers);
  const request = pick(worker.requests);
  const wanted = pick([1, 2, 5, 50]);
  const any = pick(model.deliveries);
  const open = pick(unfinished(model));
  const failed = pick(model.deliveries.filter(({ status }) => status === "FAILED"));
  const bodies = Array.from({ length: pick([1, 1, 2, 4]) }, () => ({
    customer: pick(["a", "a", "b", "c", undefined]),
    invoice: pick(["a", "x", undefined]),
    version: pick([1, 2, 3, 4, 5, 6, undefined]),
  }));
  return [
    [12, "receive", bodies],
    [8, "wait", pick([500, 1_500, 1_500, 4_000, 13_000])],
    [10, "takeTurn", worker, wanted],
    [8, "settle", worker, wanted],
    [4, "read", worker, wanted],
    worker.reading && [20, "claim", worker],
    request && [40, "answer", worker, request, pick([200, 200, 422, 503])],
    request?.length > 1 && [4, "answer", worker, request, pick([200, 503]), 1],
    request && [3, "release", worker, request],
    [1, "restart", worker],
    [3, "runChores"],
    [1, "raiseWatermarks"],
    any && [3, "replay", any, pick(["replay", "bulkReplay", "bulkReplay"])],
    failed && [5, "retry", failed],
    open && [2, "cancel", open],
    open && !isClaimed(model, open) && [2, "sendNow", open],
    model.paused || model.probing ? [10, "resume"] : [2, pick(["pause", "openBreaker"])],
    [1, "change", drawRules(pick)],
  ].filter(Boolean);
}

function tell(argument) {
  if (argument.claimant) return `worker ${argument.claimant}`;
  return JSON.stringify(argument.id ?? (argument[0]?.id ? argument.map(({ id }) => id) : argument));
}

async function play(rules, act) {
  const scene = new Scene(db, rules);
  const story = [JSON.stringify(rules)];
  await scene.subscribe();
  onTestFinished(() => scene.unsubscribe());
  const step = async (name, ...given) => {
    await scene.wait();
    story.push(`${scene.model.now % 1e6} ms: ${name} ${given.map(tell).join(", ")}`);
    await scene[name](...given);
  };
  try {
    await act(scene, step);
    await step("finish");
  } catch (error) {
    error.message += `\n\n${story.join("\n")}`;
    throw error;
  }
}

test.each(SEEDS)("the engine does what the model says, with seed %i", async (seed) => {
  // Keys that fall due together are in the order of a hash that takes in the subscription's id.
  await db.sql`select setval(pg_get_serial_sequence('webhookflow.subscriptions', 'id'), ${seed}, false)`;
  const random = seededRandom(seed);
  const pick = (choices) => choices[random.below(choices.length || 1)];
  await play(drawRules(pick), async (scene, step) => {
    for (let count = 0; count < STEPS; count++)
      await step(...pick(listSteps(scene, pick).flatMap(([weight, ...one]) => Array(weight).fill(one))));
  });
});

// Stories that chance seldom tells.

const KEYED = { ...drawRules(([first]) => first), ordered: false, keyMaxConcurrency: null };
const IN_BATCHES = { ...KEYED, batch: { maxSize: 5, maxWaitSeconds: 0 } };

test("a worker that thaws with an old plan does not forget a key that has had an event since", () =>
  play(KEYED, async ({ workers: [worker] }, step) => {
    await step("receive", [{ customer: "a" }]);
    await step("takeTurn", worker, 5);
    await step("answer", worker, worker.requests[0], 200);
    await step("read", worker, 5);
    await step("receive", [{ customer: "a" }]);
    await step("wait", 6_000);
    await step("runChores");
    await step("claim", worker);
  }));

test("a batch that is due again waits for a manual retry of one of its ordered keys", () =>
  play({ ...IN_BATCHES, ordered: true, giveUpOn: ["422"] }, async (scene, step) => {
    const [worker] = scene.workers;
    for (const [customers, status] of [
      [["a"], 422],
      [["a", "b"], 503],
    ]) {
      await step(
        "receive",
        customers.map((customer) => ({ customer })),
      );
      await step("takeTurn", worker, 5);
      await step("answer", worker, worker.requests[0], status);
    }
    await step("wait", 5_000);
    await step("retry", scene.model.deliveries[0]);
    await step("settle", worker, 5);
    expect(worker.requests).toMatchObject([[{ id: scene.model.deliveries[0].id }]]);
  }));

test("a key that is superseded again and again keeps its place in the line", () => {
  const debounce = { quietSeconds: 2, maxWaitSeconds: 2 };
  return play({ ...KEYED, debounce }, async ({ workers: [worker] }, step) => {
    for (const customer of ["a", "busy", "b", "c"]) await step("receive", [{ customer }]);
    await step("takeTurn", worker, 1);
    await step("wait", 3_000);
    for (let turns = 0; turns < 2; turns++) {
      await step("receive", [{ customer: "busy" }]);
      await step("takeTurn", worker, 1);
    }
    expect(worker.requests.flat().flatMap(({ key, endsAs }) => (endsAs ? [] : key))).toContain("busy");
  });
});

test("the roll-ups agree with the rows, and deleted subscriptions leave no state", async () => {
  const readRollups = async () => {
    while (await foldRollups(db));
    return [...(await db.sql`select rollups::text from webhookflow.rollups order by 1`)];
  };
  const counted = await readRollups();
  await recountRollups(db.sql);
  expect(counted.length).toBeGreaterThan(0);
  expect(counted).toEqual(await readRollups());
  for (const table of ["schedules", "delivery_keys", "key_signals"])
    expect(await db.sql`select from ${db.sql(`webhookflow.${table}`)}`).toHaveLength(0);
});
