import type { Configuration, Subscription } from "@webhookflow/core/model";
import { invalid } from "../http/problems.ts";

/** The subscription that a request's `subscriptionId` names, if it has one. Answers 400 for an unknown id. */
export function namedSubscription(
  { subscriptions }: Configuration,
  { subscriptionId }: { subscriptionId?: number },
): Subscription | undefined {
  if (subscriptionId === undefined) return undefined;
  const subscription = subscriptions.get(subscriptionId);
  if (!subscription) throw invalid({ subscriptionId: `there is no subscription with id ${subscriptionId}` });
  return subscription;
}
