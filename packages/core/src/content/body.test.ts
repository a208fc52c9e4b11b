import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_INFLATED_BYTES, parseJson, readBody } from "./body.ts";

const FORM = { "content-type": "application/x-www-form-urlencoded; charset=utf-8" };
const GZIP = { "content-encoding": "gzip" };
const read = (body, headers = {}) => readBody(Object.entries(headers), Buffer.from(body));

test("an integer beyond 2^53 is never rounded, and other numbers stay numbers", () => {
  expect(parseJson('{"id":9007199254740993,"list":[-9007199254740993,9007199254740991,1.5e3]}')).toEqual({
    id: 9007199254740993n,
    list: [-9007199254740993n, 9007199254740991, 1500],
  });
  expect(parseJson("9".repeat(2000))).toBe("9".repeat(2000));
});

test("a long integer changes nothing else about how JSON is read", () => {
  const text = '{"a":1,"a":null,"__proto__":{"admin":true},"text":"\\u0000"}';
  const [value] = parseJson(`[${text},12345678901234567890]`);
  expect(JSON.stringify(value)).toBe(JSON.stringify(JSON.parse(text)));
  expect(value.admin).toBeUndefined();
});

test("JSON is recognised whatever its declared type, and after a byte-order mark", () => {
  for (const headers of [{}, FORM, { "content-type": "text/plain" }]) {
    expect(read('\uFEFF{"a":1}', headers).parsed()).toEqual({ a: 1 });
  }
});

test("a form keeps every value of a repeated field, and needs its content type", () => {
  const form = read("a=1&a=2&a=3&b=x+%C3%A9&__proto__=p", FORM).parsed();
  expect(Object.entries(form)).toEqual([
    ["a", ["1", "2", "3"]],
    ["b", "x é"],
    ["__proto__", "p"],
  ]);
  expect(read("a=1").parsed()).toBeNull();
});

test("text follows the declared charset, and bytes that are not text are told apart", () => {
  const latin1 = Buffer.from("café", "latin1");
  expect(read(latin1, { "content-type": "text/plain; charset=ISO-8859-1" }).text()).toBe("café");
  expect([latin1, "a\0b", "café"].map((body) => read(body).isText())).toEqual([false, false, true]);
});

test("gzip is inflated up to the cap, and reads as empty beyond it or when broken", () => {
  expect(read(gzipSync('{"a":1}'), GZIP).parsed()).toEqual({ a: 1 });
  for (const body of [
    gzipSync(Buffer.alloc(MAX_INFLATED_BYTES + 1, "a")),
    gzipSync("cut off").subarray(0, 15),
  ]) {
    const reader = read(body, GZIP);
    expect([reader.text(), reader.isText(), reader.parsed()]).toEqual(["", false, null]);
  }
});

test("no body throws", () => {
  const headers = fc.constantFrom(
    {},
    FORM,
    GZIP,
    { "content-type": "a/b; charset=utf-16" },
    { "content-type": ";charset=x" },
  );
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), fc.json()), headers, (body, given) => {
      expect(read(body, given).parsed()).not.toBeUndefined();
    }),
    { seed: 1, examples: [[`${"[".repeat(100_000)}12345678901234567890`, {}]] },
  );
});
