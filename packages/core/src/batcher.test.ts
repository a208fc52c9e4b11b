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
