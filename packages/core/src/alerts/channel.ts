import { ALERT_SOURCE, type Subscription } from "../model.ts";
import { isMailto } from "../network/mail.ts";

/** A channel is a subscription that shows alerts to people: in a service's format, or by email. */
export function isChannel({ format, targetUrl }: Pick<Subscription, "format" | "targetUrl">): boolean {
  return format !== null || isMailto(targetUrl);
}

/** Whoever has a chat room's URL can post to it. */
export function hasSecretUrl({ format }: Pick<Subscription, "format">): boolean {
  return format !== null && format !== "pagerduty";
}

export function takesOnlyAlerts({ sources }: Pick<Subscription, "sources">): boolean {
  return sources.length > 0 && sources.every((source) => source === ALERT_SOURCE);
}
