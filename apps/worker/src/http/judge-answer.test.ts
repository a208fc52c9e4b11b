import { expect, test } from "vitest";
import { judgeAnswer } from "./judge-answer.ts";

const judge = (responseStatus, retryAfter) => judgeAnswer({ responseStatus, retryAfter }, { error: "no" });

test.each([
  [200, "delivered"],
  [299, "delivered"],
  [300, "retry"],
  [404, "retry"],
  [410, "gone"],
  [0, "outage"],
  [429, "outage"],
  [500, "outage"],
])("%i means %s", (status, kind) => {
  expect(judge(status).kind).toBe(kind);
});

test("Retry-After counts on 429 and 503 only", () => {
  expect([429, 503, 500].map((status) => judge(status, "60").retryAfterMs)).toEqual([60_000, 60_000, 0]);
});
