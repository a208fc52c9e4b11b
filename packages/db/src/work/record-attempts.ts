import type { Outcome } from "@webhookflow/core/delivery/outcome";
import type { AttemptLog } from "@webhookflow/core/delivery/send-result";
import { ALERT_SOURCE } from "@webhookflow/core/model";
import type postgres from "postgres";
import {
  appendDeltas,
  attemptFacts,
  deliveryFacts,
  withEventLabels,
  workFacts,
} from "../analytics/deltas.ts";
import type { Database, Sql } from "../connection/database.ts";
import { limitLockWait } from "../lock-wait.ts";
import { runByIndex } from "../planning.ts";
import type { ClaimedDelivery } from "./claim-deliveries.ts";
import { lockStatement, settleEvents } from "./settle-events.ts";
import { UNCLAIMED } from "./waiting-order.ts";

export interface AttemptRecord {
  delivery: Pick<ClaimedDelivery, "id" | "eventId" | "attemptCount" | "probe">;
  outcome: Outcome;
  /** Null when the delivery ends with no attempt: it was skipped or cancelled. */
  log: AttemptLog | null;
}

/**
 * Finishes or reschedules each delivery, writes its log row and settles its event, in one round trip. Returns the ids
 * that it applied. It leaves out a delivery that is past that attempt, which makes it safe to repeat a call whose
 * answer was lost, and one that another worker has claimed since.
 */
export async function recordAttempts(
  { sql }: Database,
  claimant: number | null,
  records: AttemptRecord[],
  lockWaitMs: number,
): Promise<Set<number>> {
  const eventIds = [...new Set(records.map(({ delivery }) => delivery.eventId))];
  const [, , applied] = await runByIndex(sql, [
    limitLockWait(sql, lockWaitMs),
    lockStatement(sql, eventIds),
    write(sql, claimant, records),
    settleEvents(sql, eventIds),
  ]);
  return new Set(applied.map(({ id }) => id));
}

const COUNT_CHANGES = appendDeltas(
  workFacts(-1, "ended"),
  workFacts(1, "ended where status = 'PENDING'", "retry_in_ms"),
  deliveryFacts(1, "ended where status <> 'PENDING'"),
  attemptFacts(1, "ended where attempted_at is not null"),
);

function write(
  sql: Sql,
  claimant: number | null,
  records: AttemptRecord[],
): postgres.PendingQuery<{ id: number }[]> {
  return sql`
    with taken as (
      delete from webhookflow.work using json_to_recordset(${describe(records)}::json) as attempt (
        delivery_id bigint, earlier_attempts int, outcome webhookflow.delivery_status, failures int,
        retry_in_ms float8, asked_to_wait boolean, attempted_at timestamptz, duration_ms int, response_status int,
        probe boolean, error text, response_body text
      )
      where id = any(${records.map(({ delivery }) => delivery.id)}::bigint[])
        and (id, attempt_count) = (delivery_id, earlier_attempts) and (claimed_by = ${claimant} or ${sql.unsafe(UNCLAIMED)})
      returning *
    ),
    ended as materialized (
      select *, attempt_count + (attempted_at is not null)::int as attempts, outcome = 'DELIVERED' as success,
        now()::timestamptz(3) as finished_at,
        -- An attempt that was under way when its subscription was deleted is logged, but not retried.
        case when outcome in ('PENDING', 'FAILED')
          and (select deleted_at is not null from webhookflow.subscriptions where id = taken.subscription_id)
          then 'CANCELLED' else outcome
        end as status
      from ${sql.unsafe(withEventLabels("taken"))}
    ),
    rescheduled as (
      insert into webhookflow.work (id, event_id, subscription_id, replay_id, salt, event_received_at, created_at,
        retry_at, attempt_count, failure_count, wait_requested)
      select id, event_id, subscription_id, replay_id, salt, event_received_at, created_at,
        clock_timestamp() + retry_in_ms * interval '1 ms', attempts, failures, asked_to_wait
      from ended where status = 'PENDING'
    ),
    finished as (
      insert into webhookflow.deliveries (id, event_id, subscription_id, replay_id, salt, event_received_at, created_at,
        finished_at, status, attempt_count)
      select id, event_id, subscription_id, replay_id, salt, event_received_at, created_at, finished_at, status, attempts
      from ended where status <> 'PENDING'
    ),
    logged as (
      insert into webhookflow.delivery_logs (delivery_id, event_id, subscription_id, attempted_at, attempt_number,
        duration_ms, response_status, success, probe, error, response_body)
      select id, event_id, subscription_id, attempted_at, attempts,
        duration_ms, response_status, success, coalesce(probe, false), error, response_body
      from ended where attempted_at is not null
    ),
    alerted as (
      insert into webhookflow.pending_alerts (subscription_id, type, details)
      select subscription_id, 'delivery.failed', json_build_object(
        'deliveryId', id, 'eventId', event_id, 'source', source, 'eventType', event_type, 'attempts', attempts,
        'responseStatus', response_status, 'error', error
      )
      -- An alert about an alert could go round for ever.
      from ended where status = 'FAILED' and source <> ${ALERT_SOURCE}
    ),
    counted as (${sql.unsafe(COUNT_CHANGES)})
    select id from ended`;
}

/** A retry's time goes as a wait, so that only the database's clock decides what is due. */
function describe(records: AttemptRecord[]): string {
  const now = Date.now();
  return JSON.stringify(
    records.map(({ delivery, outcome, log }) => {
      const retry = outcome.status === "PENDING" ? outcome : undefined;
      return {
        delivery_id: delivery.id,
        earlier_attempts: delivery.attemptCount,
        outcome: outcome.status,
        failures: retry?.failureCount,
        retry_in_ms: retry && Math.max(0, retry.retryAt.getTime() - now),
        asked_to_wait: retry?.waitRequested,
        attempted_at: log?.attemptedAt,
        duration_ms: log?.durationMs,
        response_status: log?.responseStatus,
        probe: delivery.probe || undefined,
        error: log?.error ?? undefined,
        response_body: log?.responseBody,
      };
    }),
  );
}
