import { expect, test } from "vitest";
import { SUBSCRIPTION_DEFAULTS } from "../api/subscriptions.ts";
import { findKeyWait } from "./waits.ts";

const RULES = {
  ...SUBSCRIPTION_DEFAULTS,
  debounce: { quietSeconds: 10, maxWaitSeconds: 60 },
  delaySeconds: 20,
  batch: { maxSize: 10, maxWaitSeconds: 5 },
  rateLimitPerSecond: 1,
};
const FRONT = {
  createdAt: 0,
  retryAt: null,
  burst: { firstAt: 0, lastAt: 0 },
  nextProbeAt: null,
  lastStartAt: null,
  keyLastStartAt: null,
};

test.each([
  [9_999, {}, "debounce", 20_000],
  [10_000, {}, "delay", 20_000],
  [20_000, {}, "batch", 25_000],
  [25_000, {}, "turn", null],
  [25_000, { lastStartAt: 24_000 }, "rateLimit", 25_080],
  [0, { burst: null }, "delay", 20_000],
  [0, { retryAt: 0 }, "turn", null],
  [0, { retryAt: 1 }, "retry", 1],
  [0, { retryAt: 1, isParked: true }, "recovery", null],
  [0, { retryAt: 1, isBreakerOpen: true, nextProbeAt: 7 }, "circuitBreaker", 7],
  [0, { isPaused: true, isBreakerOpen: true }, "paused", null],
  [0, { isPaused: true, isClaimed: true }, "attempt", null],
])("at %i ms, a key whose first delivery has %j waits for: %s", (now, front, waitsFor, until) => {
  expect(findKeyWait({ ...FRONT, ...front }, RULES, now)).toEqual({ waitsFor, until });
});
