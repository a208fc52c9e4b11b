import { createHash } from "node:crypto";

/** Keeps an event's type and external id well within what an index entry can hold. */
const MAX_LABEL_LENGTH = 255;

/** PostgreSQL's text holds neither NUL nor half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/gu;

export function storableText(text: string, maxLength: number): string {
  return text.slice(0, maxLength).replace(UNSTORABLE, "\uFFFD");
}

export function storableEventType(eventType: string): string {
  return storableText(eventType, MAX_LABEL_LENGTH) || "unknown";
}

/** An id that cannot be stored as it is ends in a digest, so that two different ids never become one. */
export function storableExternalId(externalId: string | null): string | null {
  if (!externalId) return null;
  if (storableText(externalId, MAX_LABEL_LENGTH) === externalId) return externalId;
  const suffix = `#${createHash("sha256").update(externalId, "utf16le").digest("hex")}`;
  return storableText(externalId, MAX_LABEL_LENGTH - suffix.length) + suffix;
}
