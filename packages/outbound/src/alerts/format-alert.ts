import { ALERT_SOURCE, type StoredEvent, type Subscription } from "@webhookflow/core/model";
import type { AlertFormat } from "@webhookflow/core/statuses";
import type { Content } from "../reshape.ts";
import { toDiscord } from "./discord.ts";
import { toMail } from "./mail.ts";
import { type Notice, readAlert, type StoredAlert, toNotice } from "./notice.ts";
import { isWantedByPagerDuty, toPagerDuty } from "./pagerduty.ts";
import { toSlack } from "./slack.ts";
import { toTeams } from "./teams.ts";

export interface AlertInput {
  event: StoredEvent;
  subscription: Pick<Subscription, "format" | "routingKey" | "eventTypes">;
  installationId: string;
  /** For the link of an alert that was stored without one. */
  adminUrl: string;
}

export type FormattedAlert =
  ({ kind: "send" } & Content) | { kind: "skip" } | { kind: "failed"; error: string };

const FORMATS: Record<AlertFormat, (notice: Notice, alert: StoredAlert, input: AlertInput) => object> = {
  slack: toSlack,
  discord: toDiscord,
  teams: toTeams,
  pagerduty: (notice, alert, { subscription: { routingKey }, installationId }) =>
    toPagerDuty(alert, notice, { routingKey, installationId }),
};

/** What a channel is sent: JSON in its format or, with no format, the subject and text of an email. */
export function formatAlert(input: AlertInput): FormattedAlert {
  const { event, subscription } = input;
  const { format, eventTypes } = subscription;
  // It was matched before the subscription became a channel.
  if (event.source !== ALERT_SOURCE)
    return { kind: "failed", error: "The event is not an alert, and this subscription is sent only alerts" };

  const alert = readAlert(event.body);
  if (format === "pagerduty" && !isWantedByPagerDuty(alert, eventTypes)) return { kind: "skip" };
  const notice = toNotice(alert, input.adminUrl);
  if (format === null) {
    const { subject, text } = toMail(notice);
    return { kind: "send", headers: [["subject", subject]], body: Buffer.from(text) };
  }
  const body = Buffer.from(JSON.stringify(FORMATS[format](notice, alert, input)));
  return { kind: "send", headers: [["content-type", "application/json"]], body };
}
