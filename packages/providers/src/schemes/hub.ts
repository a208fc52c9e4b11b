import { withLegacy } from "./alternatives.ts";
import { type HmacScheme, hmacScheme } from "./hmac.ts";

/** The WebSub headers, which GitHub and Meta share. */
export function hubScheme(): HmacScheme {
  return withLegacy(
    hmacScheme({ header: "x-hub-signature-256", prefix: "sha256=" }),
    hmacScheme({ header: "x-hub-signature", hash: "sha1", prefix: "sha1=" }),
  );
}
