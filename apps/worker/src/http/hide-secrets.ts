import { hasSecretUrl } from "@webhookflow/core/alerts/channel";
import { MASK } from "@webhookflow/core/api/masks";
import type { Subscription } from "@webhookflow/core/model";
import type { Answer } from "./answer.ts";

/** The parts of a path or query that are long enough to be a token, and not a word such as `webhooks`. */
const TOKENS = /[^/?&=]{10,}/g;

export function channelSecrets(subscription: Subscription): string[] {
  const { targetUrl, routingKey } = subscription;
  if (!hasSecretUrl(subscription)) return routingKey ? [routingKey] : [];
  const { pathname, search } = new URL(targetUrl);
  return (pathname + search).match(TOKENS) ?? [];
}

/** A server may quote what it was sent, and viewers read the delivery log. */
export function hideSecrets(answer: Answer, secrets: string[]): Answer {
  const hide = (text: string | null): string | null =>
    text && secrets.reduce((shown, secret) => shown.replaceAll(secret, MASK), text);
  return { ...answer, responseBody: hide(answer.responseBody), error: hide(answer.error) };
}
