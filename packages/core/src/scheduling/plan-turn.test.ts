import fc from "fast-check";
import { expect, test } from "vitest";
import { SUBSCRIPTION_DEFAULTS } from "../api/subscriptions.ts";
import { planTurn } from "./plan-turn.ts";
import { MAX_BATCH_BYTES } from "./rules.ts";

const NOW = 1e12;
const RUNS = { seed: 1, numRuns: 1_000 };
const UNTRIED = { attemptCount: 0, createdAt: NOW - 1, retryAt: null, origin: "live", version: null };

const waiting = (id, fields) => ({ id, ...UNTRIED, batchId: null, sizeBytes: 0, skip: null, ...fields });
const retry = (id, fields) => waiting(id, { attemptCount: 1, retryAt: NOW - 1, ...fields });

/** The ids of key n are from 100 × n. */
const keyOfId = (id) => Math.floor(id / 100);
const withLengths = (lengths) =>
  lengths.map((length, key) => ({ live: Array.from({ length }, (_, place) => waiting(100 * key + place)) }));

function plan(rules, keys, turn) {
  const memory = { lastStartAt: null, newestVersion: null, newestDeliveryId: null, burst: null };
  const lines = { claimed: null, retries: [], live: [], bulkReplays: [] };
  let batches = 0;
  return planTurn(
    {
      now: NOW,
      room: 50,
      probing: false,
      lastStartAt: null,
      depth: 100,
      heldBatches: [],
      keysOfBatches: new Map(),
      keys: keys.map((key, index) => ({ key: `k${index}`, dueAt: NOW - 1, ...memory, ...lines, ...key })),
      ...turn,
    },
    { ...SUBSCRIPTION_DEFAULTS, keyFrom: ["body:id"], ...rules },
    () => `new-${++batches}`,
  );
}

function group(items, nameOf) {
  return [...new Set(items.map(nameOf))].map((name) => items.filter((item) => nameOf(item) === name));
}

const idsOf = ({ claims }) => claims.map(({ id }) => id);
const lengths = fc.array(fc.integer({ min: 0, max: 12 }), { minLength: 1, maxLength: 8 });
const room = fc.integer({ min: 1, max: 30 });

test("keys take turns, one delivery each, and one that got none keeps its place", () => {
  fc.assert(
    fc.property(lengths, room, fc.option(fc.integer({ min: 1, max: 3 })), (lengths, room, limit) => {
      const keys = withLengths(lengths);
      const planned = plan({ keyMaxConcurrency: limit }, keys, { room });

      const allowed = keys.flatMap(({ live }) => live.slice(0, limit ?? Infinity).map(({ id }) => id));
      const inTurn = allowed.sort((a, b) => (a % 100) - (b % 100) || a - b).slice(0, room);
      expect(new Set(idsOf(planned))).toEqual(new Set(inTurn));
      const moved = planned.changes.filter(({ dueAt }) => dueAt !== null).map(({ key }) => key);
      expect(new Set(moved)).toEqual(new Set(inTurn.map((id) => `k${keyOfId(id)}`)));
    }),
    RUNS,
  );
});

test("starts keep to the subscription's rate and to each key's, from those of the last turn", () => {
  const rate = fc.constantFrom(null, 0.5, 1, 7.5, 40, 1000);
  const lastAt = fc.integer({ min: NOW - 3000, max: NOW + 250 });
  fc.assert(
    fc.property(lengths, rate, rate, lastAt, lastAt, (lengths, whole, ofKey, lastStartAt, keyLastAt) => {
      const keys = withLengths(lengths).map((key) => ({ ...key, lastStartAt: keyLastAt }));
      const { claims } = plan({ rateLimitPerSecond: whole, keyRateLimitPerSecond: ofKey }, keys, {
        lastStartAt,
      });

      const keepsTo = (perSecond, last) => (some) =>
        perSecond === null ||
        some
          .map(({ startAt }) => startAt)
          .sort((a, b) => a - b)
          .every((at, index, all) => at >= NOW && at - (all[index - 1] ?? last) >= 1000 / perSecond);
      expect(claims).toSatisfy(keepsTo(whole, lastStartAt));
      for (const own of group(claims, ({ id }) => keyOfId(id)))
        expect(own).toSatisfy(keepsTo(ofKey, keyLastAt));
      if (Math.max(lastStartAt, keyLastAt) < NOW - 2100)
        expect(claims.length > 0).toBe(lengths.some((length) => length > 0));
    }),
    RUNS,
  );
});

test("only full batches go before their wait is over, and an ordered key is in one of them", () => {
  const size = fc.integer({ min: 1, max: 9 });
  fc.assert(
    fc.property(lengths, room, size, fc.boolean(), (lengths, room, maxSize, ordered) => {
      const { claims } = plan({ ordered, batch: { maxSize, maxWaitSeconds: 5 } }, withLengths(lengths), {
        room,
      });

      const batches = group(claims, ({ batchId }) => batchId);
      for (const members of batches) expect(members).toHaveLength(maxSize);
      const most = Math.min(room, Math.floor(lengths.reduce((sum, length) => sum + length) / maxSize));
      if (ordered) expect(batches.length > 0).toBe(most > 0);
      else expect(batches).toHaveLength(most);
      for (const own of group(claims, ({ id }) => keyOfId(id))) {
        expect(own.map(({ id }) => id % 100)).toEqual([...own.keys()]);
        if (ordered) expect(group(own, ({ batchId }) => batchId)).toHaveLength(1);
      }
    }),
    RUNS,
  );
});

const BATCHED = { batch: { maxSize: 10, maxWaitSeconds: 5 } };

test("a batch is full at 10 MiB, and a larger event goes alone without waiting", () => {
  const live = [0.4, 0.4, 0.4, 1.5].map((share, id) => waiting(id, { sizeBytes: share * MAX_BATCH_BYTES }));
  const { claims } = plan(BATCHED, [{ live }]);
  expect(claims.map(({ batchId }) => batchId)).toEqual(["new-1", "new-1", "new-2", "new-3"]);
});

test("a bulk replay does not overtake live events that were not read", () => {
  const key = { live: [waiting(2)], bulkReplays: [waiting(1, { origin: "bulkReplay" })] };
  expect(idsOf(plan({}, [key], { depth: 1 }))).toEqual([2]);
});

test("nor, in order, one whose batch is held", () => {
  const key = { live: [waiting(2, { batchId: "old" })], bulkReplays: [waiting(1, { origin: "bulkReplay" })] };
  const rules = { ordered: true, batch: { maxSize: 1, maxWaitSeconds: 0 } };
  expect(idsOf(plan(rules, [key], { heldBatches: ["old"] }))).toEqual([]);
});

test("an old version in a batch that is sent again hides no newer one", () => {
  const retries = [retry(1, { version: "1", batchId: "old" }), retry(2, { version: "3" })];
  const { claims } = plan({ ...BATCHED, versionFrom: "body:v" }, [{ retries, newestVersion: "5" }]);
  expect(claims).toMatchObject([{ id: 2, stale: true }]);
});

test("batches that share an ordered key are not sent again together", () => {
  const keys = [{ retries: [retry(1, { batchId: "x" })] }, { retries: [retry(2, { batchId: "y" })] }];
  const keysOfBatches = new Map([
    ["x", ["k0", "k2"]],
    ["y", ["k1", "k2"]],
  ]);
  const { repeats, claims } = plan({ ...BATCHED, ordered: true }, keys, { keysOfBatches });
  expect([repeats, claims]).toMatchObject([[{ batchId: "x" }], []]);
});

test("a probe is the least tried of what may go", () => {
  const probe = { probing: true, room: 1 };
  const stuck = { retries: [retry(1, { attemptCount: 9 })], live: [waiting(2)] };
  expect(idsOf(plan({ ordered: true }, [stuck, { live: [waiting(3)] }], probe))).toEqual([3]);

  const key = { retries: [retry(1, { batchId: "old" })], live: [waiting(2, { createdAt: NOW - 5_000 })] };
  expect(plan(BATCHED, [key], probe)).toMatchObject({ repeats: [], claims: [{ id: 2 }] });
  expect(plan(BATCHED, [{ ...key, live: [] }], probe).repeats).toMatchObject([{ batchId: "old" }]);
});
