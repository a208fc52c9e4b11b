-- Every statement that changes events, deliveries or delivery logs appends what it changed to
-- rollup_deltas, in its own transaction: +1 for each row as it is now, -1 for each row as it was.
-- Deliveries and logs take their source and type from their event, so delete them before it, in a
-- statement of their own.

-- A histogram that holds one duration. Bin 0 is 0 ms, and bin n is centred on 1.1^(n-1) ms.
CREATE FUNCTION "webhookflow"."histogram_of"(ms bigint) RETURNS numeric
LANGUAGE sql IMMUTABLE AS $$
  SELECT CASE
    WHEN ms IS NULL THEN 0
    WHEN ms <= 0 THEN 1
    ELSE textcat('1e', (12 * (1 + round(ln(ms::float8) / ln(1.1::float8))::int))::text)::numeric
  END
$$;
--> statement-breakpoint
DO $migration$
DECLARE
  target record;
  operation record;
BEGIN
  FOR target IN SELECT * FROM (VALUES
    ('events', 'event', $$
      SELECT sign, received_at AS at, source, event_type, 0 AS subscription_id, status, NULL::bigint AS ms
      FROM changed
    $$),
    ('deliveries', 'delivery', $$
      SELECT sign, created_at AS at, source, event_type, subscription_id, status,
        CASE WHEN status = 'DELIVERED' AND replay_id IS NULL
          THEN (date_part('epoch', finished_at - created_at) * 1000)::bigint
        END AS ms
      FROM changed LEFT JOIN LATERAL (
        SELECT source, event_type FROM webhookflow.events WHERE id = changed.event_id LIMIT 1
      ) event ON true
    $$),
    ('delivery_logs', 'attempt', $$
      SELECT sign, attempted_at AS at, source, event_type, subscription_id,
        CASE WHEN success THEN 'SUCCESS' ELSE 'FAILURE' END AS status, duration_ms::bigint AS ms
      FROM changed LEFT JOIN LATERAL (
        SELECT source, event_type FROM webhookflow.events WHERE id = changed.event_id LIMIT 1
      ) event ON true
    $$)
  ) AS targets (name, kind, facts) LOOP
    FOR operation IN SELECT * FROM (VALUES
      ('insert', 'NEW TABLE AS added', 'SELECT 1 AS sign, * FROM added'),
      ('delete', 'OLD TABLE AS removed', 'SELECT -1 AS sign, * FROM removed'),
      ('update', 'OLD TABLE AS removed NEW TABLE AS added',
        'SELECT 1 AS sign, * FROM added UNION ALL SELECT -1, * FROM removed')
    ) AS operations (name, transition_tables, changed) LOOP
      -- A connection plans the statement once, perhaps while events is still small enough to scan.
      EXECUTE format($function$
        CREATE FUNCTION webhookflow.%I() RETURNS trigger
        LANGUAGE plpgsql SET enable_seqscan = off SET jit = off AS $body$
        BEGIN
          WITH changed AS (%s), facts AS (%s)
          INSERT INTO webhookflow.rollup_deltas
            (kind, bucket, source, event_type, subscription_id, status, count, total_ms, histogram)
          SELECT %L, bucket, coalesce(source, ''), coalesce(event_type, ''), subscription_id, status::text,
            count, total_ms, histogram
          FROM (
            SELECT date_bin('1 minute', at, 'epoch') AS bucket, source, event_type, subscription_id, status,
              sum(sign) AS count, coalesce(sum(sign * ms), 0) AS total_ms,
              sum(sign * webhookflow.histogram_of(ms)) AS histogram
            FROM facts GROUP BY 1, 2, 3, 4, 5
          ) grouped
          WHERE count <> 0 OR total_ms <> 0 OR histogram <> 0;
          RETURN NULL;
        END $body$
      $function$, 'roll_up_' || target.name || '_' || operation.name, operation.changed, target.facts, target.kind);

      EXECUTE format(
        'CREATE TRIGGER %1$I AFTER %2$s ON webhookflow.%3$I REFERENCING %4$s '
        'FOR EACH STATEMENT EXECUTE FUNCTION webhookflow.%1$I()',
        'roll_up_' || target.name || '_' || operation.name, operation.name, target.name, operation.transition_tables);
    END LOOP;
  END LOOP;
END $migration$;
--> statement-breakpoint
-- Room on each page lets a fold update a bucket without touching the indexes.
ALTER TABLE "webhookflow"."rollups" SET (fillfactor = 80);
