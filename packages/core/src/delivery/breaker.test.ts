import { expect, test } from "vitest";
import { alertsBetween, healthAfter, nextProbeTime } from "./breaker.ts";

const start = new Date("2026-01-01T00:00:00Z");
const after = (seconds) => new Date(start.getTime() + seconds * 1000);
const healthy = {
  pausedAt: null,
  pauseReason: null,
  consecutiveFailures: 0,
  failingSince: null,
  lastError: null,
  breakerOpenedAt: null,
  nextProbeAt: null,
};

function answered(health, statuses, { now = start, circuitBreaker = true } = {}) {
  return statuses.reduce(
    (last, responseStatus) => healthAfter(last, { responseStatus, error: "no", circuitBreaker }, now),
    health,
  );
}

const types = (before, later) => alertsBetween(before, later).map(({ type }) => type);
const open = answered(healthy, Array(20).fill(500));

test("any other answer starts the count again", () => {
  expect(answered(healthy, [...Array(19).fill(0), 400, ...Array(19).fill(429)]).breakerOpenedAt).toBeNull();
  expect(answered(open, [400])).toEqual(healthy);
});

test("opening and closing each raise one alert", () => {
  expect(types(healthy, open)).toEqual(["subscription.unhealthy"]);
  expect(types(open, answered(open, [500]))).toEqual([]);
  expect(types(open, answered(open, [200]))).toEqual(["subscription.recovered"]);
});

test("it pauses after five days, and not before", () => {
  expect(answered(open, [500], { now: after(5 * 86_400 - 1) }).pausedAt).toBeNull();
  expect(answered(open, [500], { now: after(5 * 86_400) }).pauseReason).toBe("failing");
});

test("switched off, it neither opens nor pauses", () => {
  const health = answered(healthy, [...Array(30).fill(500), 410], { circuitBreaker: false });
  expect(health).toMatchObject({ breakerOpenedAt: null, pausedAt: null });
});

test("an operator's pause keeps its reason", () => {
  expect(answered({ ...healthy, pausedAt: start, pauseReason: "manual" }, [410]).pauseReason).toBe("manual");
});

test("probes spread out, but stay within a minute", () => {
  const waits = [0, 20, 86_400].map(
    (openFor) => (nextProbeTime(start, after(openFor)) - after(openFor)) / 1000,
  );
  expect(waits).toEqual([2, 10, 55]);
});
