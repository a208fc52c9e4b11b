import { expect, test } from "vitest";
import { mailbox, smtpUrl } from "./mail-settings.ts";

test.each([
  ["smtp://mail.example.com", 587, "if-offered"],
  ["smtp://ann:secret@mail.example.com:25", 25, "required"],
  ["smtp://ann:secret@127.0.0.1:2525", 2525, "if-offered"],
  ["smtp://ann:secret@127.0.0.1.example.com", 587, "required"],
  ["smtp://ann:secret@relay?ignoreTLS=true", 587, "never"],
  ["smtp://[::1]?requireTLS=true", 587, "required"],
  ["smtps://mail.example.com/", 465, "implicit"],
  ["smtp://mail.example.com:465", 465, "implicit"],
])("%s means port %i and TLS %s", (url, port, tls) => {
  expect(smtpUrl(url)).toMatchObject({ port, tls, checksCertificate: true });
});

test("a login is percent-decoded", () => {
  expect(smtpUrl("smtp://ann%40example.com:a%2Fb@mail").login).toEqual({
    user: "ann@example.com",
    pass: "a/b",
  });
});

test.each([
  "mail.example.com",
  "http://mail",
  "smtp://ann:a/b@mail",
  "smtp://ann@mail",
  "smtp://mail?pool=true",
])("%s is refused", (url) => expect(() => smtpUrl(url)).toThrow());

test("MAIL_FROM is one address, with or without a name", () => {
  expect(mailbox("a@example.com")).toEqual({ name: "", address: "a@example.com" });
  expect(mailbox('"Ops, EU" <a@example.com>')).toEqual({ name: "Ops, EU", address: "a@example.com" });
  for (const text of ["ops", "a@example.com, b@example.com", "A\r\nBcc: b <a@example.com>"])
    expect(() => mailbox(text)).toThrow("must be an address");
});
