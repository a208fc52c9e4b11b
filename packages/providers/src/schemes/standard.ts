import type { HeaderList } from "@webhookflow/core/model";
import { headerBytes } from "../message.ts";
import { missingHeader } from "../refusals.ts";
import { type HmacScheme, hmacScheme } from "./hmac.ts";

export function standardKey(secret: string): Buffer {
  return Buffer.from(secret.trim().replace(/^whsec_/, ""), "base64");
}

export function isStandardSecret(secret: string): boolean {
  return /^(whsec_)?[A-Za-z0-9+/]{2,}={0,2}$/.test(secret.trim());
}

/** Standard Webhooks `v1`. It signs under the attempt's own id, so that both signatures share it. */
export function standardScheme(names: "webhook" | "svix"): HmacScheme {
  const idHeader = `${names}-id`;
  const scheme = hmacScheme({
    header: `${names}-signature`,
    encoding: "base64",
    prefix: "v1,",
    separator: " ",
    timestamp: { header: `${names}-timestamp` },
    signed: (message, timestamp) => [headerBytes(message, idHeader), `.${timestamp}.`, message.body],
    key: standardKey,
  });
  return {
    signatureHeaders: scheme.signatureHeaders,
    verify: (message, secret) =>
      headerBytes(message, idHeader).length > 0 ? scheme.verify(message, secret) : missingHeader(idHeader),
    sign(message, signing) {
      const id: HeaderList = [[idHeader, signing.messageId]];
      const signed = scheme.sign({ ...message, headers: id }, signing);
      // Every attempt already has a webhook-id and a webhook-timestamp.
      return names === "svix" ? [...id, ...signed] : signed.filter(([name]) => name === "webhook-signature");
    },
  };
}
