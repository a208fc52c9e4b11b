import { hasSecretUrl } from "@webhookflow/core/alerts/channel";
import { ifAhead } from "@webhookflow/core/api/fields";
import { MASK, maskUrl, maskUrlTokens, maskValues } from "@webhookflow/core/api/masks";
import type { Backlog, SubscriptionView } from "@webhookflow/core/api/subscriptions";
import { healthOf } from "@webhookflow/core/delivery/subscription-state";
import type { Role } from "@webhookflow/core/statuses";
import type { Database } from "@webhookflow/db/connection/database";
import { measureBacklogs } from "@webhookflow/db/subscriptions/measure-backlogs";
import { findSubscription, type StoredSubscription } from "@webhookflow/db/subscriptions/read-subscriptions";
import { orNotFound } from "../http/problems.ts";

const NO_BACKLOG: Backlog = { count: 0, oldestAt: null };

/** The subscription as the API shows it now, or a 404. */
export async function showSubscription(db: Database, id: number): Promise<SubscriptionView> {
  const stored = orNotFound(await findSubscription(db.orm, db.cipher, id), "subscription", id);
  return present(stored, await measureBacklogs(db, [id]));
}

export async function showSubscriptions(
  db: Database,
  stored: StoredSubscription[],
): Promise<SubscriptionView[]> {
  const backlogs = await measureBacklogs(
    db,
    stored.map(({ id }) => id),
  );
  return stored.map((subscription) => present(subscription, backlogs));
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

function present(stored: StoredSubscription, backlogs: Map<number, Backlog>): SubscriptionView {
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
    previousSecretExpiresAt: ifAhead(previousSecretExpiresAt, new Date()),
  };
}
