import type { AlertType } from "../statuses.ts";

/** After an alert, the same type about the same subscription waits this long, and is counted meanwhile. */
export const QUIET_MS = 5 * 60_000;

/** When many subscriptions fail at once, this many alerts of a type go out in a minute. */
export const MAX_ALERTS_A_MINUTE = 20;

const OPPOSITES: Partial<Record<AlertType, AlertType>> = {
  "subscription.unhealthy": "subscription.recovered",
  "subscription.recovered": "subscription.unhealthy",
};

/** The occurrences of one type, for one subscription, since the last alert about them. */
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
}

export interface Alert {
  digest: Digest;
  /** Told by this alert too, because the minute's allowance had no room for their own. */
  others: Digest[];
}

/** Oldest first. */
export function findDue(digests: Digest[], now: Date): Digest[] {
  return digests
    .filter((digest) => digest.count > 0 && !sentWithin(digest, QUIET_MS, now))
    .sort((a, b) => a.lastId - b.lastId);
}

/** Health news that later news has overturned. Sent late, it would be the last word, and wrong. */
export function findOverturned(digests: Digest[]): Digest[] {
  const lastIds = new Map(
    digests.map((digest) => [`${digest.type} ${digest.subscriptionId}`, digest.lastId]),
  );
  return digests.filter(
    ({ count, type, subscriptionId, lastId }) =>
      count > 0 && (lastIds.get(`${OPPOSITES[type]} ${subscriptionId}`) ?? 0) > lastId,
  );
}

/** Fits due digests into each type's allowance. With none left they wait; the last alert takes any rest. */
export function rationAlerts(due: Digest[], digests: Digest[], now: Date): Alert[] {
  return [...new Set(due.map(({ type }) => type))].flatMap((type) => {
    const used = digests.filter((digest) => digest.type === type && sentWithin(digest, 60_000, now)).length;
    const room = Math.max(0, MAX_ALERTS_A_MINUTE - used);
    const waiting = due.filter((digest) => digest.type === type);
    return waiting
      .slice(0, room)
      .map((digest, place) => ({ digest, others: place === room - 1 ? waiting.slice(room) : [] }));
  });
}

function sentWithin({ sentAt }: Digest, ms: number, now: Date): boolean {
  return sentAt !== null && now.getTime() - sentAt.getTime() < ms;
}
