import {
  type Alert,
  alertsBetween,
  type Health,
  type HealthSignal,
  healthAfter,
} from "@webhookflow/core/delivery/breaker";
import type { Database } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";
import { withDeadline } from "../statement-deadline.ts";

export interface SubscriptionSignal extends HealthSignal {
  subscriptionId: number;
  /** False for an attempt to deliver an alert: an alert about an alert could go round for ever. */
  raisesAlerts: boolean;
}

interface Change {
  subscriptionId: number;
  before: Health;
  after: Health;
  alerts: Alert[];
}

type Times = "pausedAt" | "failingSince" | "breakerOpenedAt" | "nextProbeAt";
type Row = Omit<Health, Times> & Record<Times, string | null> & { subscriptionId: number };

/**
 * Runs results, in their order, through their subscriptions' breakers, and queues the alerts that this raises. It holds
 * no lock while it thinks, and waits for none. Returns the subscriptions that were locked or had changed in the
 * meantime, whose results must be given again.
 */
export async function updateHealth(db: Database, signals: SubscriptionSignal[]): Promise<Set<number>> {
  const changes =
    signals.length > 0 ? (await readHealth(db, signals)).flatMap((row) => changeOf(row, signals)) : [];
  return new Set(changes.length > 0 ? await writeIfUnchanged(db, changes) : []);
}

function readHealth({ sql }: Database, signals: SubscriptionSignal[]): Promise<Row[]> {
  return withDeadline(sql<Row[]>`
    select subscription_id, paused_at, pause_reason, consecutive_failures, failing_since, last_error, breaker_opened_at,
      next_probe_at
    from webhookflow.subscription_states
    where subscription_id = any(${[...new Set(signals.map(({ subscriptionId }) => subscriptionId))]}::bigint[])`);
}

function changeOf({ subscriptionId, ...row }: Row, signals: SubscriptionSignal[]): Change[] {
  const time = (name: Times): Date | null => (row[name] === null ? null : new Date(row[name]));
  const before: Health = {
    ...row,
    pausedAt: time("pausedAt"),
    failingSince: time("failingSince"),
    breakerOpenedAt: time("breakerOpenedAt"),
    nextProbeAt: time("nextProbeAt"),
  };
  const now = new Date();
  const alerts: Alert[] = [];
  let after = before;
  for (const signal of signals.filter((candidate) => candidate.subscriptionId === subscriptionId)) {
    const next = healthAfter(after, signal, now);
    if (signal.raisesAlerts) alerts.push(...alertsBetween(after, next));
    after = next;
  }
  const isSame = alerts.length === 0 && JSON.stringify(after) === JSON.stringify(before);
  return isSame ? [] : [{ subscriptionId, before, after, alerts }];
}

/** Returns the subscriptions that it left as they were. */
async function writeIfUnchanged({ sql }: Database, changes: Change[]): Promise<number[]> {
  const ids = changes.map(({ subscriptionId }) => subscriptionId);
  const write = sql<{ subscriptionId: number }[]>`
    with written as (
      update webhookflow.subscription_states set
        paused_at = (after ->> 'pausedAt')::timestamptz,
        pause_reason = after ->> 'pauseReason',
        consecutive_failures = (after ->> 'consecutiveFailures')::int,
        failing_since = (after ->> 'failingSince')::timestamptz,
        last_error = after ->> 'lastError',
        breaker_opened_at = (after ->> 'breakerOpenedAt')::timestamptz,
        next_probe_at = (after ->> 'nextProbeAt')::timestamptz,
        held_until = case when breaker_opened_at is not null then now() else held_until end
      from json_to_recordset(${JSON.stringify(changes)}::json) as change ("subscriptionId" bigint, before json, after json, alerts json)
      where subscription_id = "subscriptionId" and subscription_id = any(array(
          select subscription_id from webhookflow.subscription_states where subscription_id = any(${ids}::bigint[])
          for no key update skip locked
        ))
        and (consecutive_failures, paused_at, breaker_opened_at, next_probe_at) is not distinct from (
          (before ->> 'consecutiveFailures')::int, (before ->> 'pausedAt')::timestamptz,
          (before ->> 'breakerOpenedAt')::timestamptz, (before ->> 'nextProbeAt')::timestamptz
        )
      returning subscription_id, alerts
    ),
    alerted as (
      insert into webhookflow.pending_alerts (subscription_id, type, details)
      select subscription_id, type, details from written, json_to_recordset(alerts) as alert (type text, details json)
    )
    select subscription_id from written`;
  const [rows] = await runByIndex(sql, [write]);
  const written = new Set(rows.map(({ subscriptionId }) => subscriptionId));
  return ids.filter((id) => !written.has(id));
}
