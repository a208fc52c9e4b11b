import { ALERT_SOURCE, type Configuration, type Subscription } from "../model.ts";
import { matchSubscriptions } from "../routing/matching.ts";
import type { AlertType } from "../statuses.ts";
import { type AlertEvent, toAlertEvent } from "./alert-event.ts";
import { type Digest, toDigestNews } from "./digest-news.ts";
import { toIncidentNews, type UntoldIncident } from "./incident-news.ts";
import type { News } from "./news.ts";
import { hasAllowance, rationAlerts } from "./pacing.ts";

export interface AlertInput {
  dueDigests: Digest[];
  incidents: UntoldIncident[];
  /** By type. */
  sentThisMinute: ReadonlyMap<string, number>;
  configuration: Configuration;
  adminUrl: string;
  now: Date;
}

/** What an incident's listeners know once the plan is carried out. */
export type Telling = Pick<UntoldIncident, "id" | "told" | "toldTo" | "endings">;

export interface AlertPlan {
  events: (AlertEvent & { subscriptions: Subscription[] })[];
  /** The digests that those events tell. Their quiet time starts now. */
  sent: Digest[];
  /** Those that no subscription wants. They leave no event behind. */
  unwanted: Digest[];
  tellings: Telling[];
}

export function planAlerts(input: AlertInput): AlertPlan {
  const { dueDigests, incidents, sentThisMinute, configuration, adminUrl, now } = input;
  const ofDigests = dueDigests.map((digest) => ({ digest, news: toDigestNews(digest) }));
  const ofIncidents = incidents.map((incident) => ({ incident, news: toIncidentNews(incident, now) }));
  const due = [...ofDigests, ...ofIncidents]
    .flatMap(({ news }) => news)
    .filter((news) => hasAllowance(news, sentThisMinute));
  const audiences = new Map(due.map((news) => [news, findAudience(news, configuration, adminUrl)]));
  const isUnwanted = (news: News): boolean => audiences.get(news)?.length === 0;

  const alerts = rationAlerts(
    due.filter((news) => !isUnwanted(news)),
    sentThisMinute,
  );
  const recipients = new Map(
    alerts.map(({ news, others }) => [
      news,
      [...new Set([news, ...others].flatMap((one) => audiences.get(one) ?? []))],
    ]),
  );
  const sent = new Set(alerts.flatMap(({ news, others }) => [news, ...others]));
  return {
    events: alerts.map((alert) => ({
      ...toAlertEvent(alert, adminUrl),
      subscriptions: recipients.get(alert.news) ?? [],
    })),
    sent: ofDigests.filter(({ news }) => sent.has(news)).map(({ digest }) => digest),
    unwanted: ofDigests.filter(({ news }) => isUnwanted(news)).map(({ digest }) => digest),
    tellings: ofIncidents.flatMap(({ incident, news }) => {
      const settled = news.filter((one) => sent.has(one) || isUnwanted(one));
      const listeners = settled.flatMap((one) => recipients.get(one) ?? []);
      const types = settled.map(({ type }) => type);
      return settled.length > 0 ? [toTelling(incident, types, listeners)] : [];
    }),
  };
}

function findAudience(news: News, configuration: Configuration, adminUrl: string): Subscription[] {
  const matched = matchSubscriptions(configuration, toAlertEvent({ news, others: [] }, adminUrl));
  if (!news.incident) return matched;
  // A page stays open until it is resolved, whatever types or filter its subscription has.
  const paged = news.owedTo
    .flatMap((id) => configuration.subscriptions.get(id) ?? [])
    .filter(
      ({ format, active, sources }) => format === "pagerduty" && active && sources.includes(ALERT_SOURCE),
    );
  // An alert to a channel about itself could go round for ever.
  const ownId = news.subject?.kind === "subscription" ? news.subject.id : null;
  return [...matched, ...paged].filter(({ id }) => id !== ownId);
}

function toTelling(incident: UntoldIncident, types: AlertType[], listeners: Subscription[]): Telling {
  const { id, told, toldTo, endings, resolvedAt } = incident;
  if (resolvedAt) return { id, told: [], toldTo: [], endings: endings + 1 };
  return {
    id,
    told: [...told, ...types],
    toldTo: [...new Set([...toldTo, ...listeners.map(({ id }) => id)])],
    endings,
  };
}
