import { type SQL, sql } from "drizzle-orm";

/**
 * A subquery with `subscription_id`, `status`, `count` and `oldest_at`, whose cost does not depend on
 * the backlog's size: roll-ups give the count, and one step into an index finds the oldest row. The
 * row comparison keeps the planner from walking the primary key instead.
 */
export const backlogRows: SQL = sql`
  select subscription_id, status, sum(count)::bigint as count, (
    select created_at from webhookflow.deliveries oldest
    where (oldest.subscription_id, oldest.status)
      >= (unfinished.subscription_id, unfinished.status::webhookflow.delivery_status)
    order by oldest.subscription_id, oldest.status, oldest.id limit 1
  ) as oldest_at
  from (
    select subscription_id, status, count from webhookflow.rollups
    where bucket_seconds = 86400 and not by_type and status in ('PENDING', 'HELD')
    union all
    select subscription_id, status, count from webhookflow.rollup_deltas where status in ('PENDING', 'HELD')
  ) unfinished
  group by subscription_id, status having sum(count) > 0`;
