import { type HmacScheme, hmacScheme } from "./hmac.ts";

/** Slack's scheme, which Zoom uses under other header names. */
export function v0Scheme(header: string, timestampHeader: string): HmacScheme {
  return hmacScheme({
    header,
    prefix: "v0=",
    timestamp: { header: timestampHeader },
    signed: ({ body }, timestamp) => [`v0:${timestamp}:`, body],
  });
}
