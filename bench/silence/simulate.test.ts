import { expect, test } from "vitest";
import { simulate, TRAFFIC } from "./simulate.ts";

test.each([
  ["office hours", 0.5, 72],
  ["a nightly batch", 0, 50],
  ["a steady stream", 0, 1],
  ["a few a week", 0.5, 21 * 24],
])("%s: at most %d false alarms a month, and a stop is noticed in %d hours", (name, alarms, hours) => {
  const outcome = simulate(TRAFFIC[name], 120, name);
  expect(outcome.falseAlarmsAMonth).toBeLessThanOrEqual(alarms);
  expect(outcome.medianHours).toBeLessThanOrEqual(hours);
});
