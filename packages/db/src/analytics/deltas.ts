// Whatever adds, changes or removes an event, a delivery or a log row appends the difference to `rollup_deltas` in
// the same statement: +1 for each row as it is now, -1 for each row as it was. These build that SQL from constants.

type Sign = 1 | -1;

/** An `insert` for a `with` clause. */
export function appendDeltas(...facts: string[]): string {
  return `
    insert into webhookflow.rollup_deltas
      (kind, bucket, source, event_type, subscription_id, status, count, total_ms, histogram)
    select * from (
      select kind, bucket, coalesce(source, ''), coalesce(event_type, ''), subscription_id,
        status, sum(count) as count, coalesce(sum(count * ms), 0) as total_ms,
        sum(count * webhookflow.histogram_of(ms)) as histogram
      from (
        -- A histogram is costly to make, so facts that are alike share one.
        select kind, date_bin('1 minute', at, 'epoch') as bucket, source, event_type, subscription_id, status, ms,
          sum(sign) as count
        from (${facts.join(" union all ")}) as fact (kind, sign, at, source, event_type, subscription_id, status, ms)
        group by 1, 2, 3, 4, 5, 6, 7
      ) as alike
      group by 1, 2, 3, 4, 5, 6
    ) as delta where count <> 0 or total_ms <> 0 or histogram <> 0`;
}

/** Rows that have an `event_id`, with the source and type that every fact needs. */
export function withEventLabels(rows: string): string {
  return `${rows} left join lateral (
    select source, event_type from webhookflow.events where id = ${rows}.event_id limit 1
  ) as label on true`;
}

export function eventFacts(sign: Sign, rows: string, status = "status"): string {
  return `select 'event', ${sign}, received_at, source, event_type, 0::bigint, ${status}::text, null::bigint from ${rows}`;
}

/** `retryAt` is the column that is null until the first attempt. */
export function workFacts(sign: Sign, rows: string, retryAt = "retry_at"): string {
  return `select 'delivery', ${sign}, created_at, source, event_type, subscription_id,
    case when ${retryAt} is null then 'HELD' else 'PENDING' end, null::bigint from ${rows}`;
}

export function deliveryFacts(sign: Sign, rows: string): string {
  return `select 'delivery', ${sign}, created_at, source, event_type, subscription_id, status::text,
    case when status = 'DELIVERED' and replay_id is null
      then (date_part('epoch', finished_at - coalesce(restarted_at, created_at)) * 1000)::bigint
    end from ${rows}`;
}

/** For failed deliveries that a replay has followed. They are counted as deliveries too. */
export function replacedFacts(sign: Sign, rows: string): string {
  return `select 'replaced', ${sign}, created_at, source, event_type, subscription_id, 'FAILED', null::bigint from ${rows}`;
}

export function attemptFacts(sign: Sign, rows: string): string {
  return `select 'attempt', ${sign}, attempted_at, source, event_type, subscription_id,
    case when success then 'SUCCESS' else 'FAILURE' end, duration_ms::bigint from ${rows}`;
}
