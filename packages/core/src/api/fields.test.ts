import { expect, test } from "vitest";
import { timeInputSchema } from "./fields.ts";

test.each([
  ["2026-01-31", "2026-01-31T00:00:00.000Z"],
  ["2026-01-31T09:30", "2026-01-31T09:30:00.000Z"],
  ["2026-01-31 09:30:15", "2026-01-31T09:30:15.000Z"],
  ["2026-01-31T09:30:15.123456Z", "2026-01-31T09:30:15.123Z"],
  ["2026-01-31T09:30:00+02:00", "2026-01-31T07:30:00.000Z"],
  ["2026-01-31T09:30:00 02:00", "2026-01-31T07:30:00.000Z"],
  ["2026-01-31T09:30:00-0500", "2026-01-31T14:30:00.000Z"],
])("%s is read as %s", (text, utc) => {
  expect(timeInputSchema.parse(text).toISOString()).toBe(utc);
});

test.each([
  "",
  "1",
  "2026",
  "2026-02-30",
  "2026-01-31T25:00",
  "0000-01-01",
  "9999-12-31T23:00-05:00",
  "Jan 1 2026",
])("%j is not a time", (text) => {
  expect(timeInputSchema.safeParse(text).success).toBe(false);
});
