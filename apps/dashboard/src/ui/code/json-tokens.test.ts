import { expect, test } from "vitest";
import { layOutJson, takeTokens } from "./json-tokens.ts";

const layOut = (json) => [...layOutJson(json)].map(({ text }) => text).join("");

test("ordinary JSON is laid out as JSON.stringify lays it out", () => {
  const value = { a: [1, { 'b":': "x\\", c: [], d: {} }, null], e: "{[, :]}", f: [[true]] };
  expect(layOut(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
  expect(layOut(JSON.stringify(value, null, "\t"))).toBe(JSON.stringify(value, null, 2));
});

test("numbers, escapes, key order and repeated keys stay as they were written", () => {
  const json = String.raw`{"2":9007199254740993,"1":1.10,"1":-0,"e":1E+400,"s":"\u00e9"}`;
  expect(layOut(json).replace(/\s/g, "")).toBe(json);
});

test("only as much is laid out as is shown, however deep or long the input", () => {
  for (const json of ["[".repeat(400_000) + "]".repeat(400_000), JSON.stringify("\n".repeat(500_000))]) {
    const { tokens, more } = takeTokens(layOutJson(json), 1000);
    expect(tokens.map(({ text }) => text).join("")).toHaveLength(1000);
    expect(more).toBe(true);
  }
});
