import type { Configuration, EventContent, Subscription } from "../model.ts";
import { matchSubscriptions } from "../routing/matching.ts";
import { toAlertEvent } from "./alert-event.ts";
import { type Digest, findDue, findOverturned, rationAlerts } from "./pacing.ts";

export interface AlertPlan {
  events: (EventContent & { externalId: string; subscriptions: Subscription[] })[];
  /** The digests that those events tell. Their quiet time starts now. */
  sent: Digest[];
  /** Overturned, or wanted by no subscription. They leave no event behind. */
  dropped: Digest[];
}

export function planAlerts(digests: Digest[], configuration: Configuration, now: Date): AlertPlan {
  const due = findDue(digests, now);
  const audiences = new Map(
    due.map((digest) => [digest, matchSubscriptions(configuration, toAlertEvent({ digest, others: [] }))]),
  );
  const isWanted = (digest: Digest): boolean => Boolean(audiences.get(digest)?.length);
  const alerts = rationAlerts(due.filter(isWanted), digests, now);
  return {
    events: alerts.map((alert) => ({
      ...toAlertEvent(alert),
      subscriptions: [...new Set([alert.digest, ...alert.others].flatMap((one) => audiences.get(one) ?? []))],
    })),
    sent: alerts.flatMap(({ digest, others }) => [digest, ...others]),
    dropped: [...due.filter((digest) => !isWanted(digest)), ...findOverturned(digests)],
  };
}
