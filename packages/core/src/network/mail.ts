import type { Endpoint } from "./endpoint.ts";
import { percentDecode } from "./percent-decode.ts";

const MAX_RECIPIENTS = 50;
const MAX_ADDRESS_LENGTH = 254;
/** Narrower than mail allows: nothing in it needs quoting in a header or an SMTP command. */
const ADDRESS = /^[\w.!#$&'*+=^{|}~-]+@[a-z\d]([a-z\d.-]*[a-z\d])?$/i;

export const MAILTO_RULE =
  `must be mailto: and 1 to ${MAX_RECIPIENTS} addresses separated by commas, with no query, ` +
  "such as mailto:ops@example.com";

export interface SmtpServer extends Endpoint {
  /** `implicit` from the first byte; the others are ways to treat STARTTLS. */
  tls: "implicit" | "required" | "if-offered" | "never";
  checksCertificate: boolean;
  login: { user: string; pass: string } | null;
}

export interface Mailbox {
  name: string;
  address: string;
}

export function isMailto(targetUrl: string): boolean {
  return /^mailto:/i.test(targetUrl);
}

export function isMailAddress(text: string): boolean {
  return text.length <= MAX_ADDRESS_LENGTH && ADDRESS.test(text);
}

/** Null unless the URL is a list of addresses and nothing else. Its query could otherwise set headers. */
export function readRecipients(mailto: string): string[] | null {
  if (!isMailto(mailto) || /[?#\p{Cc}]/u.test(mailto)) return null;
  const list = percentDecode(mailto.slice("mailto:".length)).toString();
  const addresses = [...new Set(list.split(/ *, */))];
  return addresses.length <= MAX_RECIPIENTS && addresses.every(isMailAddress) ? addresses : null;
}
