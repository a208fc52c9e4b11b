import fc from "fast-check";
import { expect, test } from "vitest";
import { isOlder, isVersion } from "./version.ts";

test.each([
  ["9", "10"],
  ["9007199254740992", "9007199254740993"],
  [`1${"0".repeat(5000)}1`, `1${"0".repeat(5000)}2`],
  ["0.1", "0.10000000000000000001"],
  ["1.10", "1.9"],
  ["999", "1e3"],
  ["1e400", "1e401"],
  ["0", "1e-400"],
  ["-1e-400", "0"],
  ["-10", "-9"],
  ["-9007199254740993", "-9007199254740992"],
  ["2026-01-01T12:00:00+02:00", "2026-01-01T11:00:00Z"],
  ["2026-01-01T12:00:00Z", "2026-01-01T07:00:01-05:00"],
  ["2026-01-01T00:00:00.000000001Z", "2026-01-01T00:00:00.000000002Z"],
  ["1969-12-31T23:59:59.1Z", "1969-12-31T23:59:59.2Z"],
  ["0001-01-01", "9999-12-31"],
  ["2016-12-31T23:59:59Z", "2016-12-31T23:59:60Z"],
])("of two versions, the older is known exactly (%#)", (older, newer) => {
  expect([isOlder(older, newer), isOlder(newer, older)]).toEqual([true, false]);
});

test.each([
  ["7", "007"],
  ["1.50", "15e-1"],
  ["+1E3", "1000"],
  ["-0", "0.0"],
  ["2026-01-01T05:45:00+05:45", "2026-01-01"],
  ["2026-01-01 00:00:00,500 UTC", "2026-01-01t00:00:00.5"],
  ["2026-01-01T01:00+0100", "2025-12-31T23:00:00-01"],
  ["5", "2026-01-01"],
])("neither of %s and %s is older", (one, other) => {
  expect([isVersion(one), isVersion(other)]).toEqual([true, true]);
  expect([isOlder(one, other), isOlder(other, one)]).toEqual([false, false]);
});

test.each([
  "",
  "v2",
  "1.2.3",
  "0x10",
  "NaN",
  "Infinity",
  "1e",
  "1e9999999999999999",
  "1\n",
  "١٢",
  "2026-02-30",
  "2026-13-01",
  "2026-01-01T25:00:00Z",
  "2026-01-01T00:00:61Z",
  "2026-01-01T00:00:00+24:00",
  "2026-01-01T00:00:00+01:60",
  "1 January 2026",
])("%j is no version, and so is neither older nor newer", (text) => {
  expect([isVersion(text), isOlder(text, "1e99"), isOlder("-1e99", text)]).toEqual([false, false, false]);
});

test("a version has up to 10,000 characters", () => {
  expect([10_000, 10_001].map((length) => isVersion("1".repeat(length)))).toEqual([true, false]);
});

test("numbers compare as integers do, wherever the point is put", () => {
  const [digits, exponent] = [fc.bigInt(-(10n ** 25n), 10n ** 25n), fc.integer({ min: -9, max: 9 })];
  const exact = (value, power) => value * 10n ** BigInt(power + 9);
  fc.assert(
    fc.property(digits, exponent, digits, exponent, (a, aPower, b, bPower) => {
      expect(isOlder(`${a}e${aPower}`, `${b}.0e${bPower}`)).toBe(exact(a, aPower) < exact(b, bPower));
    }),
    { seed: 1, numRuns: 1_000 },
  );
});
