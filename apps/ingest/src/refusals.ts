import { Problem } from "@webhookflow/runtime/problem";

const RETRY_SOON = { headers: { "retry-after": "5" } };

export const unknownSource = (): Problem => new Problem(404, "There is no source with this name");

/** The sender learns no more than this. The diagnosis goes to the source's rejections. */
export const badSignature = (challenge?: string): Problem =>
  new Problem(401, "The signature is missing, wrong or too old", {
    headers: challenge ? { "www-authenticate": challenge } : {},
  });

export const wrongMethod = (): Problem =>
  new Problem(405, "Send webhooks to this URL with POST", { headers: { allow: "POST" } });

export const tooLarge = (maxBytes: number): Problem =>
  new Problem(413, `The body is larger than the limit of ${maxBytes} bytes`);

export const unfinishedUpload = (): Problem => new Problem(408, "The body did not arrive in full");

export const overloaded = (): Problem =>
  new Problem(503, "The gateway is receiving more than it can hold. Send this again", RETRY_SOON);

export const cannotStore = (): Problem =>
  new Problem(503, "The event cannot be stored just now. Send it again", RETRY_SOON);
