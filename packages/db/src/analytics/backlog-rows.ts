import {
  IN_TURN,
  LIVE_FIRST_ATTEMPTS,
  REPLAY_FIRST_ATTEMPTS,
  RETRIES_IN_TURN,
  SUBSCRIPTIONS,
} from "../work/waiting-order.ts";

export const firstOf = (rows: string): string => `(select created_at ${rows} ${IN_TURN} limit 1)`;

/** When the oldest new event that awaits its first attempt came, for the subscription that is in scope as `state`. */
export const WAITING_SINCE = firstOf(LIVE_FIRST_ATTEMPTS);

/** A subquery with `subscription_id`, `count` and `first_attempts` for each subscription that has a backlog. */
export const BACKLOG_COUNTS = `(
  select subscription_id, sum(count)::bigint as count,
    coalesce(sum(count) filter (where status = 'HELD'), 0)::bigint as first_attempts
  from (
    select subscription_id, status, count from webhookflow.rollups
    where bucket_seconds = 86400 and not by_type and status in ('PENDING', 'HELD')
    union all
    select subscription_id, status, count from webhookflow.rollup_deltas where status in ('PENDING', 'HELD')
  ) as unfinished
  group by subscription_id having sum(count) > 0
)`;

/**
 * The same with `oldest_at`. Its cost does not depend on the backlogs' size: roll-ups give the counts, and a step into
 * each index the oldest.
 */
export const BACKLOGS = `(
  select subscription_id, count, first_attempts, least(
    ${WAITING_SINCE}, ${firstOf(REPLAY_FIRST_ATTEMPTS)},
    ${firstOf(RETRIES_IN_TURN)}, ${firstOf(`${RETRIES_IN_TURN} and (replay_id is not null) >= true`)}
  ) as oldest_at
  from ${BACKLOG_COUNTS} as backlog join ${SUBSCRIPTIONS} as state using (subscription_id)
)`;
