import {
  type HealthSignal,
  type SubscriptionState,
  stateAfter,
} from "@webhookflow/core/health/subscription-health";
import type { Database } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";
import { withDeadline } from "../statement-deadline.ts";
import { STATE_COLUMNS, type StateRow, toState } from "./state-rows.ts";

export interface SubscriptionSignal extends HealthSignal {
  subscriptionId: number;
}

interface Change {
  subscriptionId: number;
  before: SubscriptionState;
  after: SubscriptionState;
}

type Row = StateRow & { subscriptionId: number };

/**
 * Runs results, in their order, through their subscriptions' breakers and counts of failures. It holds no lock while it
 * thinks, and waits for none. Returns the subscriptions that were locked or had changed in the meantime, whose results
 * must be given again.
 */
export async function updateHealth(db: Database, signals: SubscriptionSignal[]): Promise<Set<number>> {
  const changes =
    signals.length > 0 ? (await readHealth(db, signals)).flatMap((row) => changeOf(row, signals)) : [];
  return new Set(changes.length > 0 ? await writeIfUnchanged(db, changes) : []);
}

function readHealth({ sql }: Database, signals: SubscriptionSignal[]): Promise<Row[]> {
  return withDeadline(sql<Row[]>`
    select subscription_id, ${sql.unsafe(STATE_COLUMNS)}
    from webhookflow.subscription_states
    where subscription_id = any(${[...new Set(signals.map(({ subscriptionId }) => subscriptionId))]}::bigint[])`);
}

function changeOf(row: Row, signals: SubscriptionSignal[]): Change[] {
  const { subscriptionId } = row;
  const [before, now] = [toState(row), new Date()];
  const after = signals
    .filter((signal) => signal.subscriptionId === subscriptionId)
    .reduce((state, signal) => stateAfter(state, signal, now), before);
  return JSON.stringify(after) === JSON.stringify(before) ? [] : [{ subscriptionId, before, after }];
}

/** Returns the subscriptions that it left as they were. */
async function writeIfUnchanged({ sql }: Database, changes: Change[]): Promise<number[]> {
  const ids = changes.map(({ subscriptionId }) => subscriptionId);
  const write = sql<{ subscriptionId: number }[]>`
    update webhookflow.subscription_states set
      paused_at = (after ->> 'pausedAt')::timestamptz,
      pause_reason = after ->> 'pauseReason',
      consecutive_failures = (after ->> 'outageCount')::int,
      failing_since = (after ->> 'firstOutageAt')::timestamptz,
      breaker_opened_at = (after ->> 'breakerOpenedAt')::timestamptz,
      next_probe_at = (after ->> 'nextProbeAt')::timestamptz,
      failure_count = (after ->> 'failureCount')::int,
      first_failed_at = (after ->> 'firstFailedAt')::timestamptz,
      last_error = after ->> 'lastError',
      accepting = (after ->> 'accepting')::boolean,
      held_until = case when breaker_opened_at is not null then now() else held_until end
    from json_to_recordset(${JSON.stringify(changes)}::json) as change ("subscriptionId" bigint, before json, after json)
    where subscription_id = "subscriptionId" and subscription_id = any(array(
        select subscription_id from webhookflow.subscription_states where subscription_id = any(${ids}::bigint[])
        for no key update skip locked
      ))
      and (consecutive_failures, failure_count, paused_at, breaker_opened_at, next_probe_at) is not distinct from (
        (before ->> 'outageCount')::int, (before ->> 'failureCount')::int, (before ->> 'pausedAt')::timestamptz,
        (before ->> 'breakerOpenedAt')::timestamptz, (before ->> 'nextProbeAt')::timestamptz
      )
    returning subscription_id`;
  const [rows] = await runByIndex(sql, [write]);
  const written = new Set(rows.map(({ subscriptionId }) => subscriptionId));
  return ids.filter((id) => !written.has(id));
}
