import { hasSecretUrl } from "@webhookflow/core/alerts/channel";
import { ifAhead } from "@webhookflow/core/api/fields";
import { MASK, maskUrl, maskUrlTokens, maskValues } from "@webhookflow/core/api/masks";
import type { RecoveryView } from "@webhookflow/core/api/recoveries";
import type { Backlog, SubscriptionView } from "@webhookflow/core/api/subscriptions";
import { healthOf } from "@webhookflow/core/delivery/subscription-state";
import type { Role } from "@webhookflow/core/statuses";
import type { Database } from "@webhookflow/db/connection/database";
import { countDeadLetters } from "@webhookflow/db/history/replaced-failures";
import { readRecoveries } from "@webhookflow/db/recoveries/read-recoveries";
import { measureBacklogs } from "@webhookflow/db/subscriptions/measure-backlogs";
import { findSubscription, type StoredSubscription } from "@webhookflow/db/subscriptions/read-subscriptions";
import { orNotFound } from "../http/problems.ts";

const NO_BACKLOG: Backlog = { count: 0, oldestAt: null };

/** What is read beside the subscriptions themselves, by their ids. */
interface Standing {
  backlogs: Map<number, Backlog>;
  failedCounts: Map<number, number>;
  recoveries: Map<number, RecoveryView>;
}

/** The subscription as the API shows it now, or a 404. */
export async function showSubscription(db: Database, id: number): Promise<SubscriptionView> {
  const stored = orNotFound(await findSubscription(db.orm, db.cipher, id), "subscription", id);
  return present(stored, await readStanding(db, [id]));
}

export async function showSubscriptions(
  db: Database,
  stored: StoredSubscription[],
): Promise<SubscriptionView[]> {
  const standing = await readStanding(
    db,
    stored.map(({ id }) => id),
  );
  return stored.map((subscription) => present(subscription, standing));
}

/** An admin needs the whole URL in order to edit it. A viewer does not. */
export function asSeenBy(role: Role, subscription: SubscriptionView): SubscriptionView {
  if (role === "admin") return subscription;
  const { targetUrl } = subscription;
  const shown = hasSecretUrl(subscription)
    ? `${new URL(targetUrl).origin}/${MASK}`
    : maskUrlTokens(targetUrl);
  return { ...subscription, targetUrl: shown };
}

async function readStanding(db: Database, ids: number[]): Promise<Standing> {
  const [backlogs, failedCounts, recoveries] = await Promise.all([
    measureBacklogs(db, ids),
    countDeadLetters(db, ids),
    readRecoveries(db.orm, ids),
  ]);
  return { backlogs, failedCounts, recoveries };
}

function present(
  stored: StoredSubscription,
  { backlogs, failedCounts, recoveries }: Standing,
): SubscriptionView {
  const { fields, state, previousSecretExpiresAt, ...record } = stored;
  const { secret, targetUrl, headers, routingKey, ...plain } = fields;
  return {
    ...record,
    ...plain,
    targetUrl: maskUrl(targetUrl),
    headers: maskValues(headers),
    routingKey: routingKey && MASK,
    paused: state.pausedAt !== null,
    health: healthOf(state),
    backlog: backlogs.get(record.id) ?? NO_BACKLOG,
    failedCount: failedCounts.get(record.id) ?? 0,
    recovery: recoveries.get(record.id) ?? null,
    previousSecretExpiresAt: ifAhead(previousSecretExpiresAt, new Date()),
  };
}
