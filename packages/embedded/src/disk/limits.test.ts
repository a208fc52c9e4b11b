import { expect, test } from "vitest";
import { judgeSpace, limitsFor, maxWalMibFor, walSegmentMibFor } from "./limits.ts";
import { MIB } from "./space.ts";

const TWO_TERABYTES = 2_000_000;

function judge({ size, free, reusable = 0, freeInodes = 1e6, before = "ok" }) {
  const limits = limitsFor(size * MIB, walSegmentMibFor(size * MIB) * MIB);
  return judgeSpace(
    { sizeBytes: size * MIB, freeBytes: free * MIB, freeInodes },
    reusable * MIB,
    limits,
    before,
  );
}

test.each([
  [{ size: 200, free: 100 }, "ok"],
  [{ size: 200, free: 45 }, "low"],
  [{ size: 200, free: 15 }, "full"],
  [{ size: TWO_TERABYTES, free: 200_000 }, "ok"],
  [{ size: TWO_TERABYTES, free: 15_000 }, "low"],
  [{ size: TWO_TERABYTES, free: 500 }, "low"],
  [{ size: TWO_TERABYTES, free: 200 }, "full"],
  [{ size: TWO_TERABYTES, free: 200_000, freeInodes: 50 }, "full"],
  [{ size: 200, free: 18, before: "full" }, "full"],
  [{ size: 200, free: 15, reusable: 60, before: "full" }, "low"],
  [{ size: 200, free: 3, reusable: 60 }, "full"],
])("in MiB, %o is %s", (disk, state) => {
  expect(judge(disk)).toBe(state);
});

test("WAL gets 2 GiB where there is room, and little where there is not", () => {
  expect([200_000, 1000, 50, 0].map((free) => maxWalMibFor(free * MIB, 16 * MIB))).toEqual([
    2048, 64, 32, 32,
  ]);
  expect(maxWalMibFor(150 * MIB, 2 * MIB)).toBe(16);
});

test("room that retention has made ends a full disk, though its free space has not grown", () => {
  const limits = limitsFor(200 * 2 ** 20, 2 * 2 ** 20);
  const space = { freeBytes: limits.leastFreeBytes, freeInodes: 10_000 };
  expect([0, 40 * 2 ** 20].map((reusable) => judgeSpace(space, reusable, limits, "full"))).toEqual([
    "full",
    "low",
  ]);
});
