import { findHeader } from "@webhookflow/core/model";
import type { Message } from "../message.ts";
import type { HmacScheme } from "./hmac.ts";

/** For a sender with two sets of header names. The second counts only where the first is absent. */
export function eitherScheme(usual: HmacScheme, other: HmacScheme): HmacScheme {
  const schemeOf = (message: Message): HmacScheme =>
    !isUsed(usual, message) && isUsed(other, message) ? other : usual;
  return {
    signatureHeaders: [...usual.signatureHeaders, ...other.signatureHeaders],
    verify: (message, secret) => schemeOf(message).verify(message, secret),
    sign: (message, signing) => schemeOf(message).sign(message, signing),
  };
}

/** For a sender that adds an older, weaker signature. That one is produced, but never trusted. */
export function withLegacy(scheme: HmacScheme, legacy: HmacScheme): HmacScheme {
  return {
    ...scheme,
    signatureHeaders: [...scheme.signatureHeaders, ...legacy.signatureHeaders],
    sign: (message, signing) => [...scheme.sign(message, signing), ...legacy.sign(message, signing)],
  };
}

export function isUsed({ signatureHeaders }: HmacScheme, { headers }: Message): boolean {
  return signatureHeaders.some((name) => findHeader(headers, name) !== undefined);
}
