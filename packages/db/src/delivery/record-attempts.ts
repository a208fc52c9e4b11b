import type { Outcome } from "@webhookflow/core/delivery/outcome";
import { ALERT_SOURCE } from "@webhookflow/core/model";
import {
  type Database,
  type OrmTransaction,
  type Sql,
  type SqlTransaction,
  sqlOf,
} from "../connection/database.ts";
import { pendingAlerts } from "../schema/housekeeping.ts";
import type { DueDelivery } from "./load-deliveries.ts";
import { changeDeliveries } from "./settle-events.ts";
import { updateHealth } from "./update-health.ts";

export interface AttemptLog {
  attemptedAt: Date;
  durationMs: number;
  responseStatus: number;
  success: boolean;
  probe: boolean;
  error: string | null;
  responseBody: string | null;
}

export interface AttemptRecord {
  delivery: DueDelivery;
  outcome: Outcome;
  /** Null when a transform skipped the delivery, which is no attempt. */
  log: AttemptLog | null;
  /** False when no request went out, so that the result says nothing of the subscriber's health. */
  sent: boolean;
  circuitBreaker: boolean;
  /** Its subscription has flow limits, so its next delivery may be waiting for this record. */
  limited: boolean;
  /** How much longer the attempt counts against a rate limit. */
  ratePeriodMs: number | null;
}

interface Applied {
  position: number;
  subscriptionId: number;
  /** Its subscription's latest attempts had failed. */
  failing: boolean;
}

/**
 * Writes the log rows, the deliveries' new state, their events' status, the subscriptions' health and any
 * alerts. Says for each record whether it was applied: one whose delivery is already past
 * that attempt is not, which makes it safe to repeat a call whose answer was lost.
 */
export async function recordAttempts(db: Database, records: AttemptRecord[]): Promise<boolean[]> {
  let rows: Applied[];
  if (records.some(({ log }) => log && !log.success)) {
    rows = await db.orm.transaction(async (tx) =>
      followUp(tx, records, await writeAttempts(sqlOf(tx), records)),
    );
  } else {
    // The usual batch takes one round trip. If a crash cuts off its follow-up, the next success does that.
    const written = await writeAttempts(db.sql, records);
    if (written.some(({ failing }) => failing))
      await db.orm.transaction((tx) => followUp(tx, records, written));
    rows = written;
  }
  const positions = new Set(rows.map(({ position }) => position));
  return records.map((_, position) => positions.has(position));
}

async function followUp(tx: OrmTransaction, records: AttemptRecord[], rows: Applied[]): Promise<Applied[]> {
  const applied = rows.flatMap(({ position }) => records[position] ?? []);
  const failing = new Set(rows.filter((row) => row.failing).map((row) => row.subscriptionId));
  const alerts = [...(await updateHealth(tx, applied, failing)), ...applied.flatMap(failureAlert)];
  if (alerts.length > 0) await tx.insert(pendingAlerts).values(alerts);
  return rows;
}

function writeAttempts(sql: Sql | SqlTransaction, records: AttemptRecord[]): Promise<Applied[]> {
  const attempts = records.map(({ delivery, outcome, log, ratePeriodMs }, position) => ({
    position,
    id: delivery.id,
    earlier_attempts: delivery.attemptCount,
    status: outcome.status,
    failure_count: outcome.failureCount,
    next_attempt_at: outcome.nextAttemptAt,
    rate_period_ms: ratePeriodMs,
    attempted_at: log?.attemptedAt,
    duration_ms: log?.durationMs,
    response_status: log?.responseStatus,
    success: log?.success,
    probe: log?.probe,
    error: log?.error,
    response_body: log?.responseBody,
  }));
  const write = sql<Applied[]>`
    with applied as (
      update webhookflow.deliveries as delivery set
        -- An attempt that was under way when its subscription was deleted is logged, but not retried.
        status = case when delivery.status = 'CANCELLED' and not coalesce(success, false)
          then delivery.status else attempt.status end,
        next_attempt_at = case when delivery.status <> 'CANCELLED' then attempt.next_attempt_at end,
        finished_at = case when attempt.next_attempt_at is null then now() else finished_at end,
        attempt_count = attempt_count + (attempted_at is not null)::int,
        failure_count = attempt.failure_count,
        job_key = null,
        claimed_until = null,
        rated_until = case when rated_until is not null
          then least(rated_until, clock_timestamp() + rate_period_ms * interval '1 ms') end
      from json_to_recordset(${JSON.stringify(attempts)}::json) as attempt(
        position int, id bigint, earlier_attempts int, status webhookflow.delivery_status, failure_count int,
        next_attempt_at timestamptz, rate_period_ms float8, attempted_at timestamptz, duration_ms int,
        response_status int, success boolean, probe boolean, error text, response_body text
      )
      where delivery.id = any(${records.map(({ delivery }) => delivery.id)}::bigint[])
        and delivery.id = attempt.id and attempt_count = earlier_attempts
      returning attempt.*, event_id, subscription_id, attempt_count
    ),
    logged as (
      insert into webhookflow.delivery_logs (
        delivery_id, event_id, subscription_id, attempted_at, attempt_number, duration_ms, response_status,
        success, probe, error, response_body
      )
      select id, event_id, subscription_id, attempted_at, attempt_count, duration_ms, response_status,
        success, probe, error, response_body
      from applied where attempted_at is not null order by position
    )
    select position, subscription_id,
      (select consecutive_failures > 0 from webhookflow.lanes where subscription_id = applied.subscription_id) as failing
    from applied order by position`;
  return changeDeliveries(
    sql,
    records.map(({ delivery }) => delivery.event.id),
    write,
  );
}

function failureAlert({ delivery, outcome, log }: AttemptRecord): (typeof pendingAlerts.$inferInsert)[] {
  const { id: eventId, source, eventType } = delivery.event;
  // An alert about an alert could go round for ever.
  if (outcome.status !== "FAILED" || source === ALERT_SOURCE) return [];
  const details = {
    deliveryId: delivery.id,
    eventId,
    source,
    eventType,
    attempts: delivery.attemptCount + 1,
    responseStatus: log?.responseStatus,
    error: log?.error,
  };
  return [{ subscriptionId: delivery.subscriptionId, type: "delivery.failed", details }];
}
