import type { ProviderAnswer } from "./provider.ts";

/** Handshakes echo what the caller sent, so a browser must never take the answer for a page. */
export function typedAnswer(contentType: string, body: string): ProviderAnswer {
  return { status: 200, headers: { "content-type": contentType, "x-content-type-options": "nosniff" }, body };
}

export const EMPTY_ANSWER: ProviderAnswer = typedAnswer("text/plain", "");

export function textAnswer(text: string): ProviderAnswer {
  return typedAnswer("text/plain", text);
}

export function jsonAnswer(value: object): ProviderAnswer {
  return typedAnswer("application/json", JSON.stringify(value));
}
