import { expect, test } from "vitest";
import { readChanges, toDraft } from "./draft.ts";

const initial = { ...toDraft(), maxConcurrency: "4", filter: '{"a": 1}' };

test("only edited fields are sent, and an emptied limit is turned off", () => {
  const edits = { maxConcurrency: "", filter: " ", retryDelaysSeconds: "0.5, 30", headers: "X-Url: a:b\n\n" };
  expect(readChanges({ ...initial, ...edits }, initial)).toEqual({
    maxConcurrency: null,
    filter: null,
    retryDelaysSeconds: [0.5, 30],
    headers: { "X-Url": "a:b" },
  });
});

test.each([
  ["maxConcurrency", "ten"],
  ["maxRetries", ""],
  ["retryDelaysSeconds", "1,,5"],
  ["filter", "{a: 1}"],
  ["headers", "no colon"],
  ["headers", "A: 1\nA: 2"],
])("%s of %j is refused by name instead of being read as something else", (name, text) => {
  expect(() => readChanges({ ...initial, [name]: text }, initial)).toThrow(
    expect.objectContaining({ fields: { [name]: expect.any(String) } }),
  );
});
