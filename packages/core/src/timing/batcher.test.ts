import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { createBatcher } from "./batcher.ts";

function doubling(options = {}) {
  const batches = [];
  const run = async (items) => {
    batches.push(items);
    if (items.includes(13)) throw new Error("unlucky");
    return items.map((item) => item * 2);
  };
  return { batches, double: createBatcher({ run, maxItems: 3, ...options }) };
}

test("callers share batches up to the cap, and each gets its own result", async () => {
  const { batches, double } = doubling();
  expect(await Promise.all([1, 2, 3, 4].map(double))).toEqual([2, 4, 6, 8]);
  expect(batches).toEqual([[1, 2, 3], [4]]);
});

test("an item heavier than the cap goes alone", async () => {
  const { batches, double } = doubling({ weight: { of: (item) => item, max: 10 } });
  await Promise.all([4, 6, 50, 1].map(double));
  expect(batches).toEqual([[4, 6], [50], [1]]);
});

test.each([
  [true, ["fulfilled", "rejected", "fulfilled", "fulfilled"]],
  [false, ["rejected", "rejected", "rejected", "fulfilled"]],
])("an error fails one item or its batch (the item's fault: %s)", async (itemsFault, statuses) => {
  const { double } = doubling({ isItemError: () => itemsFault });
  expect((await Promise.allSettled([1, 13, 2, 3].map(double))).map(({ status }) => status)).toEqual(statuses);
});

test("a lone item does not wait for another's batch, until the load is heavy", async () => {
  const started = [];
  const run = (items) => new Promise((finish) => started.push({ items, finish: () => finish(items) }));
  const submit = createBatcher({ run, maxItems: 10, overlap: 3 });
  const results = [];
  for (const items of [[1], [2], [3, 4, 5], [6], [7]]) {
    results.push(...items.map(submit));
    await setImmediate();
  }
  for (const expected of [[1], [2], [3, 4, 5]]) {
    expect(started).toHaveLength(3);
    const { items, finish } = started.find((batch) => batch.items[0] === expected[0]);
    expect(items).toEqual(expected);
    finish();
    await setImmediate();
  }
  expect(started[3].items).toEqual([6, 7]);
  started[3].finish();
  expect(await Promise.all(results)).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

test("a rest delays no first batch, and ends when enough items wait, or an urgent one", async () => {
  const { batches, double } = doubling({
    rest: { ms: 3_600_000, untilItems: 2, isUrgent: (item) => item > 100 },
  });
  await double(1);
  const second = double(2);
  await new Promise((turned) => setTimeout(turned, 10));
  expect(batches).toEqual([[1]]);
  await Promise.all([second, double(3)]);
  await double(101);
  expect(batches).toEqual([[1], [2, 3], [101]]);
});
