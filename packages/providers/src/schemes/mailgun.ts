import { createHmac } from "node:crypto";
import { findHeader } from "@webhookflow/core/model";
import { textAt, valueAt } from "../finders.ts";
import type { Message } from "../message.ts";
import type { Scheme } from "../provider.ts";
import { SIGNATURE_MISMATCH } from "../refusals.ts";
import { sameSignature } from "./compare.ts";
import { TIMESTAMP_FORMATS } from "./timestamps.ts";

/** The signature is in the body and covers only a timestamp and a token, which become the nonce. */
export const mailgunScheme: Scheme = {
  signatureHeaders: [],
  verify(message, secret) {
    const field = fieldsOf(message);
    const timestamp = field("timestamp") ?? "";
    const token = field("token");
    const offered = [field("signature"), field("parent-signature")].filter((value) => value !== null);
    const signedAt = TIMESTAMP_FORMATS.seconds.read(timestamp);
    if (!token || offered.length === 0 || Number.isNaN(signedAt)) {
      return {
        reason: "signature_missing",
        diagnosis: "The body lacks the timestamp, token and signature that Mailgun sends.",
      };
    }
    const nonce = timestamp + token;
    const expected = createHmac("sha256", secret).update(nonce).digest("hex");
    return offered.some((signature) => sameSignature(signature, expected))
      ? { signedAt, nonce }
      : SIGNATURE_MISMATCH;
  },
};

/** Events nest the fields in JSON; inbound routes send them as a form, which may be multipart. */
function fieldsOf({ headers, body, content }: Message): (name: string) => string | null {
  if (/^multipart\/form-data/i.test(findHeader(headers, "content-type") ?? "")) {
    return (name) => multipartField(body, name);
  }
  const fields = content.form() ?? valueAt(content.parsed(), "signature");
  return (name) => textAt(fields, name);
}

/** A search is enough for a one-line field, since its value is then checked against the signature. */
function multipartField(body: Buffer, name: string): string | null {
  const start = body.indexOf(`form-data; name="${name}"\r\n`);
  if (start === -1) return null;
  return /\r\n\r\n(.+)\r\n/.exec(body.toString("latin1", start, start + 1000))?.[1] ?? null;
}
