import { expect, test } from "vitest";
import { judgeAttempt } from "./outcome.ts";
import { retryAfterMs } from "./retry-schedule.ts";

const now = new Date("2026-01-01T00:00:00Z");
const defaults = {
  maxRetries: 12,
  retryDelaysSeconds: null,
  ordered: false,
  circuitBreaker: true,
  giveUpOn: [],
};

function judge({
  subscription = {},
  random = 0,
  kind = "outage",
  responseStatus = 503,
  waitS = 0,
  eventsFault = false,
  ...delivery
}) {
  const result = { kind, log: { responseStatus }, retryAfterMs: waitS * 1000, mayBeEventsFault: eventsFault };
  const before = { failureCount: 0, dueAt: now, probe: false, ...delivery };
  const outcome = judgeAttempt(result, before, { ...defaults, ...subscription }, now, random);
  return outcome.retryAt
    ? [outcome.status, outcome.failureCount, (outcome.retryAt - now) / 1000]
    : [outcome.status];
}

test("retries follow the published schedule, then the delivery fails", () => {
  const waits = Array.from({ length: 13 }, (_, failureCount) => judge({ failureCount })[2]);
  expect(waits).toEqual([1, 5, 30, 120, 600, 1800, 3600, 10800, 21600, 43200, 43200, 43200, undefined]);
  expect(judge({ failureCount: 12 })).toEqual(["FAILED"]);
});

test("jitter adds at most a tenth", () => {
  expect(judge({ failureCount: 3, random: 1 })[2]).toBeCloseTo(132, 2);
});

test("a skip and a request that cannot be built end the delivery at once", () => {
  expect(["delivered", "skipped", "unsendable"].flatMap((kind) => judge({ kind }))).toEqual([
    "DELIVERED",
    "SKIPPED",
    "FAILED",
  ]);
});

test.each([
  [["422"], 422, "FAILED"],
  [["422"], 400, "PENDING"],
  [["4xx"], 408, "FAILED"],
  [["4xx"], 410, "FAILED"],
  [["4xx"], 429, "FAILED"],
  [["4xx"], 500, "PENDING"],
  [["404", "5xx"], 503, "FAILED"],
  [["3xx", "4xx", "5xx"], 0, "PENDING"],
])(
  "with giveUpOn %j, the status %i leaves a delivery %s, even on a probe",
  (giveUpOn, responseStatus, status) => {
    for (const probe of [false, true])
      expect(judge({ subscription: { giveUpOn }, responseStatus, probe, waitS: 5 })[0]).toBe(status);
  },
);

test("a wait that the subscriber asks for lengthens the backoff, and never shortens it", () => {
  expect(judge({ waitS: 60 })).toEqual(["PENDING", 1, 60]);
  expect(judge({ waitS: 2, failureCount: 2 })).toEqual(["PENDING", 3, 30]);
});

test.each([false, true])(
  "deliveries told to wait as long come back apart, and none early (probe: %s)",
  (probe) => {
    const waits = [0, 0.5, 1].map((random) => Math.floor(judge({ waitS: 1000, probe, random })[2]));
    expect(waits).toEqual([1000, 1050, 1100]);
  },
);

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

test("a probe spends no retry, but keeps to a wait that was asked for", () => {
  expect(judge({ probe: true, failureCount: 12 })).toEqual(["PENDING", 12, 0]);
  expect(judge({ probe: true, waitS: 60 })).toEqual(["PENDING", 0, 60]);
});

test("on an ordered subscription, only a probe that the event may have failed, when a retry is due, spends one", () => {
  const probe = { probe: true, eventsFault: true, subscription: { ordered: true } };
  expect(judge(probe)).toEqual(["PENDING", 1, 1]);
  expect(judge({ ...probe, eventsFault: false })).toEqual(["PENDING", 0, 0]);
  expect(judge({ ...probe, dueAt: new Date(now.getTime() + 5000) })).toEqual(["PENDING", 0, 5]);
});

test("a subscriber that is gone costs no retry, unless the breaker is off", () => {
  expect(judge({ kind: "gone" })).toEqual(["PENDING", 0, 0]);
  expect(judge({ kind: "gone", subscription: { circuitBreaker: false } })).toEqual(["PENDING", 1, 1]);
});
