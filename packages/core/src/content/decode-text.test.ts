import { expect, test } from "vitest";
import { decodeText } from "./decode-text.ts";

const TEXT = "name: café 😀\nsecret: ß\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["two marked files joined", Buffer.from("\uFEFFname: café 😀\n\uFEFFsecret: ß\n")],
  ["PowerShell's UTF-16", utf16(`\uFEFF${TEXT.replaceAll("\n", "\r\n")}`)],
  ["UTF-16 without a mark", utf16(TEXT)],
  ["big-endian UTF-16", utf16(`\uFEFF${TEXT}`).swap16()],
  ["big-endian UTF-16 without a mark", utf16(TEXT).swap16()],
  ["lines that end in CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
])("%s gives the same text", (_name, bytes) => {
  expect(decodeText(bytes, "file")).toBe(TEXT);
});

test("a legacy code page is refused with its line, not guessed", () => {
  expect(() => decodeText(Buffer.from("a: 1\nb: café\n", "latin1"), "file")).toThrow(/file, line 2.*UTF-8/);
});

test("UTF-16 appended to a UTF-8 file is refused", () => {
  expect(() => decodeText(Buffer.concat([Buffer.from("a: 1\n"), utf16("b: 2\n")]), "file")).toThrow(/NUL/);
});
