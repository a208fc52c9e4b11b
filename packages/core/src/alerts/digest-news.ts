import { adviseOnFailure } from "../health/delivery-advice.ts";
import type { AlertType } from "../statuses.ts";
import { type News, sortable } from "./news.ts";

/** After an alert, the same type about the same subscription waits this long, and is counted meanwhile. */
export const QUIET_MS = 5 * 60_000;

const OPPOSITES: Partial<Record<AlertType, AlertType>> = {
  "subscription.paused": "subscription.recovered",
  "subscription.recovered": "subscription.paused",
};

/** Dead letters, or an operator's pauses or resumes: those of one subscription since the last alert about them. */
export interface Digest {
  subscriptionId: number;
  subscriptionName: string;
  type: AlertType;
  sentAt: Date | null;
  count: number;
  firstOccurredAt: Date;
  lastOccurredAt: Date;
  lastId: number;
  details: Record<string, unknown>;
  /** Its subscription has an open incident, or its latest attempt failed. */
  isTroubled: boolean;
}

export interface SortedDigests {
  /** Oldest first. */
  due: Digest[];
  /** Sent late, these would be the last word, and wrong. */
  overturned: Digest[];
}

export function sortDigests(digests: Digest[], now: Date): SortedDigests {
  const byTopic = new Map(digests.map((digest) => [`${digest.type} ${digest.subscriptionId}`, digest]));
  const sorted: SortedDigests = { due: [], overturned: [] };
  for (const digest of digests.filter(({ count }) => count > 0).sort((a, b) => a.lastId - b.lastId)) {
    const opposite = byTopic.get(`${OPPOSITES[digest.type]} ${digest.subscriptionId}`);
    if (isOverturned(digest, opposite, now)) sorted.overturned.push(digest);
    else if (isDue(digest, opposite, now)) sorted.due.push(digest);
  }
  return sorted;
}

function isOverturned(digest: Digest, opposite: Digest | undefined, now: Date): boolean {
  // An earlier release left it. The subscription's incident tells of its breaker now.
  if (digest.type === "subscription.unhealthy") return true;
  return opposite !== undefined && opposite.lastId > digest.lastId && !isDue(digest, opposite, now);
}

function isDue({ type, sentAt, isTroubled }: Digest, opposite: Digest | undefined, now: Date): boolean {
  const isRested = sentAt === null || now.getTime() - sentAt.getTime() >= QUIET_MS;
  if (type !== "subscription.recovered") return isRested;
  const endsToldPause = sentAt !== null && (opposite?.sentAt ?? sentAt) > sentAt;
  return !isTroubled && (isRested || endsToldPause);
}

export function toDigestNews(digest: Digest): News {
  const { type, subscriptionId: id, subscriptionName: name, count, details } = digest;
  return {
    type,
    externalId: `alert-${sortable(digest.lastId)}`,
    subject: { kind: "subscription", id, name },
    message: describe(digest),
    advice: type === "delivery.failed" ? adviseOnFailure(String(details.error)) : null,
    details,
    count,
    firstOccurredAt: digest.firstOccurredAt,
    lastOccurredAt: digest.lastOccurredAt,
    incident: null,
    owedTo: [],
  };
}

function describe({ type, subscriptionName, count, details }: Digest): string {
  const name = `"${subscriptionName}"`;
  if (type === "subscription.paused")
    return `${name} was paused${details.reason === "manual" ? " by an operator" : ""}.`;
  if (type === "subscription.recovered")
    return `${name} ${details.reason === "resumed" ? "was resumed by an operator" : "is taking deliveries again"}.`;
  return count === 1
    ? `Event ${details.eventId} could not be delivered to ${name}.`
    : `${count} deliveries to ${name} failed, the latest of event ${details.eventId}.`;
}
