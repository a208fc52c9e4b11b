import { HOLDS, SUBSCRIPTIONS } from "../work/waiting-order.ts";

/** The status that a row of `work` shows, given SQL that says whether its subscription holds deliveries. */
export function unfinishedStatus(holds: string): string {
  return `case when claimed_until > now() or retry_at > now() or not ${holds} then 'PENDING' else 'HELD'
    end::webhookflow.delivery_status`;
}

const OWN_SUBSCRIPTION_HOLDS = `(
  select ${HOLDS} from ${SUBSCRIPTIONS} as state where state.subscription_id = work.subscription_id
)`;

/** Finished and unfinished deliveries together, as a subquery. Conditions on it reach the indexes of both. */
export const ALL_DELIVERIES = `(
  select id, event_id, subscription_id, replay_id, created_at, attempt_count, status, finished_at,
    null::timestamptz(3) as retry_at, false as cancel_requested, false as replayed,
    key, version, stale, batch_id, skip_reason, replaced_by_id
  from webhookflow.deliveries
  union all
  select id, event_id, subscription_id, replay_id, created_at, attempt_count,
    ${unfinishedStatus(OWN_SUBSCRIPTION_HOLDS)}, null::timestamptz(3), retry_at, cancel_requested, replayed,
    nullif(key, ''), version, stale, batch_id, null, null
  from webhookflow.work
)`;
