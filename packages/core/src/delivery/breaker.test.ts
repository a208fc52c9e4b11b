import { expect, test } from "vitest";
import { breakerAfter } from "./breaker.ts";

const start = new Date("2026-01-01T00:00:00Z");
const after = (seconds) => new Date(start.getTime() + seconds * 1000);
const healthy = {
  pausedAt: null,
  pauseReason: null,
  outageCount: 0,
  firstOutageAt: null,
  breakerOpenedAt: null,
  nextProbeAt: null,
};

function answered(health, kinds, { now = start, circuitBreaker = true, probe = false } = {}) {
  const breaker = { ...health };
  for (const kind of kinds)
    Object.assign(breaker, breakerAfter(breaker, { result: { kind }, probe, circuitBreaker }, now));
  return breaker;
}

const open = answered(healthy, Array(20).fill("outage"));

test("any other answer starts the count again", () => {
  expect(
    answered(healthy, [...Array(19).fill("outage"), "retry", ...Array(19).fill("outage")]).breakerOpenedAt,
  ).toBeNull();
  expect(answered(open, ["retry"])).toEqual(healthy);
});

test("it pauses after five days, and not before", () => {
  expect(answered(open, ["outage"], { now: after(5 * 86_400 - 1) }).pausedAt).toBeNull();
  expect(answered(open, ["outage"], { now: after(5 * 86_400) }).pauseReason).toBe("failing");
});

test("switched off, it neither opens nor pauses", () => {
  const health = answered(healthy, [...Array(30).fill("outage"), "gone"], { circuitBreaker: false });
  expect(health).toMatchObject({ breakerOpenedAt: null, pausedAt: null });
});

test("an operator's pause keeps its reason", () => {
  expect(answered({ ...healthy, pausedAt: start, pauseReason: "manual" }, ["gone"]).pauseReason).toBe(
    "manual",
  );
});

test.each(["skipped", "unsendable"])(
  "a probe that is %s leaves the breaker open, and the next probe due",
  (kind) => {
    expect(open.nextProbeAt).toEqual(after(2));
    expect(answered(open, [kind], { probe: true, now: after(1) })).toEqual({
      ...open,
      nextProbeAt: start,
    });
    expect(answered(healthy, [kind])).toEqual(healthy);
  },
);
