// Whether an unfinished delivery is PENDING or HELD changes with the clock and with its subscription, and no row is
// written when it does. So roll-ups count first attempts as HELD and retries as PENDING, and readers correct that.
import { HOLDS, IN_FLIGHT, RETRIES, SUBSCRIPTIONS, UNCLAIMED } from "../work/waiting-order.ts";

/** For each subscription. Beyond it, due retries that are held count as PENDING, so that a scrape stays cheap. */
export const MAX_RETRIES_COUNTED = 100_000;

/** The status to show for a row of the roll-ups: a subscription that holds nothing has nothing HELD. */
export const SHOWN_STATUS = `case
  when status = 'HELD' and subscription_id not in (select subscription_id from ${SUBSCRIPTIONS} as state where ${HOLDS})
  then 'PENDING' else status end`;

/** Rows in the roll-ups' shape, for the exceptions where a subscription holds: due retries, and attempts under way. */
export const CORRECTIONS = `
  select 'delivery'::text as kind, date_bin('1 minute', created_at, 'epoch') as bucket,
    (select source from webhookflow.events where id = exception.event_id) as source,
    (select event_type from webhookflow.events where id = exception.event_id) as event_type,
    state.subscription_id, change.status, (sign * held)::bigint as count, 0::bigint as total_ms, 0::numeric as histogram
  from ${SUBSCRIPTIONS} as state,
    lateral (
      (select event_id, created_at, 1 as held ${RETRIES} and retry_at <= now() and ${UNCLAIMED}
       order by retry_at limit ${MAX_RETRIES_COUNTED})
      union all select event_id, created_at, -1 from (select * ${IN_FLIGHT}) as claim where retry_at is null
    ) as exception,
    (values ('HELD', 1), ('PENDING', -1)) as change (status, sign)
  where ${HOLDS}`;
