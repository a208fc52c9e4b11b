import { createHmac } from "node:crypto";
import { findHeader, type HeaderList } from "@webhookflow/core/model";
import type { Message } from "../message.ts";
import type { Proof, Refusal, Scheme, Signing } from "../provider.ts";
import { malformedHeader, missingHeader, SIGNATURE_MISMATCH } from "../refusals.ts";
import { sameSignature } from "./compare.ts";
import { TIMESTAMP_FORMATS, type TimestampFormat } from "./timestamps.ts";

/** Unless stated otherwise: the hex HMAC-SHA256 of the body, with the secret's text as the key. */
export interface HmacRecipe {
  header: string;
  hash?: string;
  encoding?: "hex" | "base64" | "base64url";
  prefix?: string;
  /** A prefix that a sender may add or leave out. */
  optionalPrefix?: string;
  /** Set when the header is a list. Any one signature in it may match. */
  separator?: string;
  /** In a header of its own, or as the item of the list that has this prefix. */
  timestamp?: ({ header: string } | { prefix: string }) & { format?: TimestampFormat };
  signed?(message: Message, timestamp: string): (string | Buffer)[];
  key?(secret: string): Buffer;
}

export interface HmacScheme extends Scheme {
  sign(message: Message, signing: Signing): HeaderList;
}

export function hmacScheme(recipe: HmacRecipe): HmacScheme {
  return {
    signatureHeaders: [recipe.header],
    verify: (message, secret) => verify(recipe, message, secret),
    sign: (message, signing) => sign(recipe, message, signing),
  };
}

function verify(recipe: HmacRecipe, message: Message, secret: string): Proof | Refusal {
  const { header, separator, timestamp, hash = "sha256", encoding = "hex", prefix = "" } = recipe;
  const value = findHeader(message.headers, header);
  if (!value) return missingHeader(header);
  const items = separator ? value.split(separator).map((item) => item.trim()) : [value];

  let time = "";
  let signedAt: number | null = null;
  if (timestamp) {
    const format = TIMESTAMP_FORMATS[timestamp.format ?? "seconds"];
    const ownHeader = "header" in timestamp;
    time =
      (ownHeader ? findHeader(message.headers, timestamp.header) : after(timestamp.prefix, items)[0]) ?? "";
    signedAt = format.read(time);
    if (Number.isNaN(signedAt)) {
      if (!ownHeader) return malformedHeader(header, `${timestamp.prefix} and ${format.description}`);
      return time ? malformedHeader(timestamp.header, format.description) : missingHeader(timestamp.header);
    }
  }

  const expected = digest(recipe, message, time, secret);
  const offered = after(prefix, items)
    .map((signature) => normalise(recipe, signature))
    .filter((signature) => signature.length === expected.length);
  if (offered.length === 0) {
    const shape = `an HMAC-${hash.toUpperCase()} in ${encoding}`;
    return malformedHeader(header, prefix ? `${prefix} and ${shape}` : shape);
  }
  // A secret that decodes to nothing would let anyone sign.
  if (recipe.key?.(secret).length === 0) return SIGNATURE_MISMATCH;
  return offered.some((signature) => sameSignature(signature, expected)) ? { signedAt } : SIGNATURE_MISMATCH;
}

function sign(recipe: HmacRecipe, message: Message, { secrets, now }: Signing): HeaderList {
  const { header, separator, timestamp, prefix = "" } = recipe;
  const time = timestamp ? TIMESTAMP_FORMATS[timestamp.format ?? "seconds"].write(now) : "";
  // Newest last, since some libraries read only the last signature in a list.
  const keys = separator ? secrets.toReversed() : [secrets[0]];
  const items = keys.map((secret) => prefix + digest(recipe, message, time, secret));
  if (timestamp && "prefix" in timestamp) items.unshift(timestamp.prefix + time);
  const headers: HeaderList = [[header, items.join(separator)]];
  if (timestamp && "header" in timestamp) headers.push([timestamp.header, time]);
  return headers;
}

function digest(recipe: HmacRecipe, message: Message, time: string, secret: string): string {
  const hmac = createHmac(recipe.hash ?? "sha256", recipe.key?.(secret) ?? secret);
  for (const part of recipe.signed?.(message, time) ?? [message.body]) hmac.update(part);
  return hmac.digest(recipe.encoding ?? "hex");
}

function after(prefix: string, items: string[]): string[] {
  return items.filter((item) => item.startsWith(prefix)).map((item) => item.slice(prefix.length));
}

function normalise({ encoding = "hex", optionalPrefix = "" }: HmacRecipe, signature: string): string {
  if (encoding === "base64url") return signature.replace(/={1,2}$/, "");
  const text = encoding === "hex" ? signature.toLowerCase() : signature;
  return text.startsWith(optionalPrefix) ? text.slice(optionalPrefix.length) : text;
}
