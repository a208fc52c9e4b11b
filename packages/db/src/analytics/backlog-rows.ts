import {
  IN_TURN,
  LIVE_FIRST_ATTEMPTS,
  REPLAY_FIRST_ATTEMPTS,
  RETRIES_IN_TURN,
  SUBSCRIPTIONS,
} from "../work/waiting-order.ts";

const firstOf = (rows: string): string =>
  `(select coalesce(restarted_at, created_at) ${rows} ${IN_TURN} limit 1)`;

/**
 * A subquery with `subscription_id`, `count`, `first_attempts` and `oldest_at` for each subscription that has a
 * backlog. Its cost does not depend on their size: roll-ups give the counts, and a step into each index the oldest.
 */
export const BACKLOGS = `(
  select subscription_id, count, first_attempts, least(
    ${firstOf(LIVE_FIRST_ATTEMPTS)}, ${firstOf(REPLAY_FIRST_ATTEMPTS)},
    ${firstOf(RETRIES_IN_TURN)}, ${firstOf(`${RETRIES_IN_TURN} and (replay_id is not null) >= true`)}
  ) as oldest_at
  from (
    select subscription_id, sum(count)::bigint as count,
      coalesce(sum(count) filter (where status = 'HELD'), 0)::bigint as first_attempts
    from (
      select subscription_id, status, count from webhookflow.rollups
      where bucket_seconds = 86400 and not by_type and status in ('PENDING', 'HELD')
      union all
      select subscription_id, status, count from webhookflow.rollup_deltas where status in ('PENDING', 'HELD')
    ) as unfinished
    group by subscription_id having sum(count) > 0
  ) as backlog join ${SUBSCRIPTIONS} as state using (subscription_id)
)`;
