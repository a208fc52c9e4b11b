import fc from "fast-check";
import { expect, test } from "vitest";
import { findKey, NO_KEY, toFindable } from "./find-key.ts";

function find(body, { keyFrom = ["body:id"], versionFrom = "body:version", headers = [] } = {}) {
  return findKey({ keyFrom, versionFrom }, toFindable({ headers, query: "", body: Buffer.from(body) }));
}

const keyOf = (id) => find(JSON.stringify({ id })).key;

test.each(["42", "9007199254740993", "1.0", "1.10", "1e3", "-0", "1e999", "0.10000000000000000001"])(
  "the number %s is a key and a version as it was written",
  (number) => {
    expect(find(`{"note": "\\"1.5", "id": ${number}, "version":${number}}`)).toEqual({
      key: number,
      version: number,
    });
  },
);

test.each(['{"id":null}', '{"id":true}', '{"id":""}', '{"id":{}}', '{"id":[1]}', '{"version":1}', "{", ""])(
  "%j has no key, and so no version",
  (body) => expect(find(body)).toEqual({ key: NO_KEY, version: null }),
);

test.each([null, true, "soon", "1\0", {}, [1], "9".repeat(10_001)].map((version) => [version]))(
  "an odd version counts as none, and leaves the key (%#)",
  (version) => expect(find(JSON.stringify({ id: "a", version }))).toEqual({ key: "a", version: null }),
);

test("a key of several parts needs all of them, and two different ones never look alike", () => {
  const joined = (id, shop) =>
    find(JSON.stringify({ id }), { keyFrom: ["header:X-Shop", "body:id"], headers: [["x-shop", shop]] }).key;
  expect([joined(7, "north"), joined(7, ""), joined(null, "north")]).toEqual(["north:7", NO_KEY, NO_KEY]);
  expect(joined("b:c", "a")).not.toBe(joined("c", "a:b"));
});

test("keys that cannot be stored as they are become ones that can, and stay apart", () => {
  const long = "k".repeat(1_000_000);
  const odd = [`${long}1`, `${long}2`, "a\0", "a\ud800", "a\udc00", "😀".repeat(200), keyOf("a\0")];
  const keys = odd.map(keyOf);
  for (const key of keys) expect(key).toMatch(/^[^\0\p{Surrogate}]{1,190}#[0-9a-f]{64}$/u);
  expect(new Set(keys).size).toBe(odd.length);
  for (const key of ["k".repeat(255), "a\ufffd", " é\n😀"]) expect(keyOf(key)).toBe(key);
});

test("no body makes it throw", () => {
  const json = fc.jsonValue({ stringUnit: "binary" }).map((id) => JSON.stringify({ id, version: id }));
  const deep = `{"id":1.5,"a":${"[".repeat(100_000)}12345678901234567890${"]".repeat(100_000)}}`;
  fc.assert(
    fc.property(fc.oneof(json, fc.uint8Array()), (body) => find(body).key.length <= 255),
    { seed: 1, numRuns: 500, examples: [[deep]] },
  );
});
