import { expect, test } from "vitest";
import { allowedStarts, rateWindow } from "./flow-control.ts";

const free = {
  ordered: false,
  maxConcurrency: null,
  rateLimitPerSecond: null,
  paused: false,
  breakerOpen: false,
  probeDue: false,
  inFlight: 0,
  rated: 0,
  retrying: false,
};

test.each([
  [{ inFlight: 500 }, 10],
  [{ paused: true }, 0],
  [{ breakerOpen: true }, 0],
  [{ breakerOpen: true, probeDue: true }, 1],
  [{ ordered: true }, 1],
  [{ ordered: true, inFlight: 1 }, 0],
  [{ ordered: true, retrying: true }, 0],
  [{ maxConcurrency: 5, inFlight: 7 }, 0],
  [{ maxConcurrency: 5, inFlight: 1, rateLimitPerSecond: 10, rated: 7 }, 3],
])("a lane with %j may start %i of 10", (lane, expected) => {
  expect(allowedStarts({ ...free, ...lane }, 10)).toBe(expected);
});

test("a fractional rate is never exceeded", () => {
  expect(rateWindow(0.25)).toEqual({ attempts: 1, periodMs: 4000 });
  expect(rateWindow(2.5)).toEqual({ attempts: 2, periodMs: 1000 });
});
