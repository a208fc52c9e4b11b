import { expect, test } from "vitest";
import { judgeAttempt } from "./outcome.ts";
import { retryAfterMs } from "./retry-schedule.ts";

const now = new Date("2026-01-01T00:00:00Z");
const defaults = { maxRetries: 12, retryDelaysSeconds: null, ordered: false, circuitBreaker: true };

function judge({ subscription = {}, random = 0, ...attempt }) {
  const given = { failureCount: 0, dueAt: now, probe: false, responseStatus: 500, ...attempt };
  const outcome = judgeAttempt({ ...given, subscription: { ...defaults, ...subscription } }, now, random);
  return [
    outcome.status,
    outcome.failureCount,
    outcome.nextAttemptAt && (outcome.nextAttemptAt - now) / 1000,
  ];
}

test("retries follow the published schedule, then the delivery fails", () => {
  const waits = Array.from({ length: 13 }, (_, failureCount) => judge({ failureCount })[2]);
  expect(waits).toEqual([1, 5, 30, 120, 600, 1800, 3600, 10800, 21600, 43200, 43200, 43200, null]);
  expect(judge({ failureCount: 12 })).toEqual(["FAILED", 13, null]);
});

test("jitter adds at most a tenth", () => {
  expect(judge({ failureCount: 3, random: 1 })[2]).toBeCloseTo(132, 2);
});

test("only 2xx is success", () => {
  const statuses = [0, 200, 299, 300, 404].map((responseStatus) => judge({ responseStatus })[0]);
  expect(statuses).toEqual(["PENDING", "DELIVERED", "DELIVERED", "PENDING", "PENDING"]);
});

test("Retry-After lengthens a wait on 429 and 503, and never shortens one", () => {
  expect(judge({ responseStatus: 429, retryAfter: "60" })).toEqual(["PENDING", 1, 60]);
  expect(judge({ responseStatus: 503, retryAfter: "2", failureCount: 2 })).toEqual(["PENDING", 3, 30]);
  expect(judge({ responseStatus: 500, retryAfter: "60" })).toEqual(["PENDING", 1, 1]);
});

test.each([
  ["90", 90],
  ["Thu, 01 Jan 2026 00:02:00 GMT", 120],
  ["Thursday, 01-Jan-26 00:02:00 GMT", 120],
  ["Thu Jan  1 00:02:00 2026", 120],
  ["99999999999", 43_200],
  ["Wed, 31 Dec 2025 00:00:00 GMT", 0],
  ["-5", 0],
  ["soon", 0],
  [undefined, 0],
])("Retry-After %j asks for %i seconds", (header, seconds) => {
  expect(retryAfterMs(header, now)).toBe(seconds * 1000);
});

test("a probe spends no retry, but keeps to Retry-After", () => {
  expect(judge({ probe: true, failureCount: 12 })).toEqual(["HELD", 12, 0]);
  expect(judge({ probe: true, responseStatus: 429, retryAfter: "60" })).toEqual(["PENDING", 0, 60]);
});

test("on an ordered subscription, only a probe that gets 500 when a retry is due spends one", () => {
  const probe = { probe: true, subscription: { ordered: true } };
  expect(judge(probe)).toEqual(["HELD", 1, 1]);
  expect(judge({ ...probe, responseStatus: 502 })).toEqual(["HELD", 0, 0]);
  expect(judge({ ...probe, dueAt: new Date(now.getTime() + 5000) })).toEqual(["HELD", 0, 5]);
});

test("a 410 holds the delivery, unless the breaker is off", () => {
  expect(judge({ responseStatus: 410 })).toEqual(["HELD", 0, 0]);
  expect(judge({ responseStatus: 410, subscription: { circuitBreaker: false } })).toEqual(["PENDING", 1, 1]);
});

test("the failure that opens an ordered subscription's breaker leaves its delivery to be probed", () => {
  const last = { lastChance: true, failureCount: 8, subscription: { ordered: true } };
  expect(judge(last)).toEqual(["HELD", 9, 21_600]);
  expect(judge({ ...last, responseStatus: 400 })[0]).toBe("PENDING");
  expect(judge({ ...last, responseStatus: 503, retryAfter: "60" })[0]).toBe("PENDING");
});
