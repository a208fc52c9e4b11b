import type { KeyChange, Plan, PlannedClaim } from "@webhookflow/core/scheduling/turn";
import type postgres from "postgres";
import type { Database, Sql } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";
import { typed } from "../typed.ts";
import {
  CLAIM_ENDS,
  CLAIMED_ROW,
  type ClaimedDelivery,
  type ClaimedRow,
  NEXT_PROBE,
  toClaimed,
} from "../work/claimed-delivery.ts";
import { UNCLAIMED } from "../work/waiting-order.ts";
import { KEYS_IN_TURN } from "./key-lines.ts";
import type { LeasedTurn } from "./read-turn.ts";

export interface PlannedClaims {
  /** Each `startInMs` counts from the reading of the turn. */
  deliveries: ClaimedDelivery[];
  /** When the next key falls due, of those that were not due at that reading. */
  nextKeyInMs: number | null;
}

/**
 * Carries out a plan whole, and gives the schedule back. It is one round trip and waits for no lock. Null, with nothing
 * claimed, if one of its deliveries is locked or has changed, or the subscription has.
 */
export async function claimPlanned(
  { sql }: Database,
  claimant: number,
  turn: LeasedTurn,
  plan: Plan,
): Promise<PlannedClaims | null> {
  const [, [written], [next]] = await runByIndex(sql, [
    // A claim that a crash undoes is simply made again, but a batch must keep the id that it was sent with.
    sql`select set_config('synchronous_commit', 'off', true) where ${typed(sql, "boolean", !plan.claims.some(({ batchId }) => batchId))}`,
    write(sql, claimant, turn, plan),
    findNextKey(sql, turn),
  ]);
  if (!written?.granted) return null;

  const starts = new Map<number | string, number | null>([
    ...plan.claims.map(({ id, startAt }) => [id, startAt] as const),
    ...plan.repeats.map(({ batchId, startAt }) => [batchId, startAt] as const),
  ]);
  const deliveries = (written.claimed ?? [])
    .sort(([a], [b]) => a - b)
    .map((row) => {
      const delivery = toClaimed(row, turn.subscriptionId, turn.probing, null);
      const startAt = starts.get(delivery.id) ?? starts.get(delivery.batchId ?? "") ?? null;
      return Object.assign(delivery, { startInMs: startAt === null ? null : startAt - turn.now });
    });
  return { deliveries, nextKeyInMs: next?.inMs ?? null };
}

function write(
  sql: Sql,
  claimant: number,
  turn: LeasedTurn,
  plan: Plan,
): postgres.PendingQuery<{ granted: boolean; claimed: ClaimedRow[] | null }[]> {
  const subscriptionId = typed(sql, "bigint", turn.subscriptionId);
  const time = (ms: number | null): postgres.Fragment =>
    sql`to_timestamp(${typed(sql, "float8", ms)} / 1000)`;
  const json = (value: unknown): postgres.Parameter => typed(sql, "json", JSON.stringify(value));
  const isGranted = sql`(select granted from verdict)`;
  // With no room, no key was read.
  const firstDueAt =
    turn.room > 0 ? Math.floor(Math.min(turn.now, turn.keys[0]?.dueAt ?? turn.now)) - 1 : null;
  return sql`
    with schedule as materialized (
      select from webhookflow.schedules
      where subscription_id = ${subscriptionId} and plan_number = ${typed(sql, "bigint", turn.planNumber)}
      for no key update skip locked
    ),
    planned as materialized (
      select * from json_to_recordset(${json(plan.claims.map(describeClaim))}) as given (
        delivery_id bigint, attempts int, reason text, replacement_id bigint, is_stale boolean, batch uuid
      )
      union all
      select member.* from json_array_elements_text(${json(plan.repeats.map(({ batchId }) => batchId))}) as repeated, lateral (
        select id, attempt_count, null, null::bigint, stale, batch_id from webhookflow.work where batch_id = repeated::uuid offset 0
      ) as member
    ),
    -- The pause, breaker and rate limit must be as the turn read them.
    state as materialized (
      select from webhookflow.subscription_states
      where subscription_id = ${subscriptionId} and exists (select from schedule) and exists (select from planned)
        and paused_at is null and (breaker_opened_at is not null) = ${typed(sql, "boolean", turn.probing)}
        and coalesce(last_start_at < ${time(turn.lastStartAt)} + interval '1 ms', true)
      for no key update skip locked
    ),
    free as materialized (
      select id, attempt_count from webhookflow.work
      where id = any(array(select delivery_id from planned)) and ${sql.unsafe(UNCLAIMED)} and exists (select from state)
      for no key update skip locked
    ),
    verdict as materialized (
      select exists (select from schedule)
        and not exists (select delivery_id, attempts from planned except select id, attempt_count from free) as granted
    ),
    claimed as (
      update webhookflow.work set claimed_by = ${typed(sql, "int", claimant)},
        claimed_until = ${sql.unsafe(CLAIM_ENDS)}, counted_until = ${sql.unsafe(CLAIM_ENDS)},
        skip_reason = reason, replaced_by_id = replacement_id, stale = coalesce(is_stale, false), batch_id = batch
      from planned where id = any(array(select id from free where ${isGranted})) and id = delivery_id
      returning work.*
    ),
    change as materialized (
      select * from json_to_recordset(${json(plan.changes.map(describeChange))}) as given (
        changed_key text, due_ms float8, keeps_place boolean, start_ms float8,
        version text, version_id bigint, new_burst json
      ) where ${isGranted}
    ),
    kept as (
      update webhookflow.delivery_keys set
        due_at = case when keeps_place then due_at
          when due_ms is not null then greatest(to_timestamp(due_ms / 1000), (select clock_timestamp()))
        end,
        idle_since = case when due_ms is null then now() end,
        last_start_at = to_timestamp(start_ms / 1000),
        newest_version = version, newest_delivery_id = version_id, burst = new_burst
      from change
      where subscription_id = ${subscriptionId} and key = changed_key
        and key = any(array(select changed_key from change where due_ms is not null or version is not null))
    ),
    forgotten as (
      delete from webhookflow.delivery_keys where subscription_id = ${subscriptionId}
        and key = any(array(select changed_key from change where due_ms is null and version is null))
    ),
    -- Only a limit makes what is left wait for something other than a worker.
    spent as (
      update webhookflow.subscription_states as state set held_until = now() + interval '2 s',
        last_start_at = coalesce(${time(plan.lastStartAt)}, last_start_at), next_probe_at = ${sql.unsafe(NEXT_PROBE)}
      where subscription_id = ${subscriptionId} and exists (select from claimed where skip_reason is null) and (
        breaker_opened_at is not null or ${time(plan.lastStartAt)} is not null
        or (${typed(sql, "boolean", turn.isLimited)} and coalesce(held_until < now() + interval '1 s', true))
      )
    ),
    returned as (
      update webhookflow.schedules set planned_until = null, key_watermark = coalesce(${time(firstDueAt)}, key_watermark)
      where subscription_id = ${subscriptionId} and exists (select from schedule)
    )
    select granted, (select json_agg(${sql.unsafe(CLAIMED_ROW)}) from claimed) as claimed from verdict`;
}

function findNextKey(
  sql: Sql,
  { subscriptionId, now }: LeasedTurn,
): postgres.PendingQuery<{ inMs: number }[]> {
  return sql`
    select date_part('epoch', due_at - clock_timestamp()) * 1000 as in_ms
    from webhookflow.schedules as schedule, lateral (
      select due_at ${sql.unsafe(KEYS_IN_TURN)} and due_at > to_timestamp(${typed(sql, "float8", now)} / 1000)
      order by due_at limit 1
    ) as next
    where subscription_id = ${typed(sql, "bigint", subscriptionId)}`;
}

function describeClaim({ id, attemptCount, skip, stale, batchId }: PlannedClaim): object {
  return {
    delivery_id: id,
    attempts: attemptCount,
    reason: skip?.reason,
    replacement_id: skip?.replacedById,
    is_stale: stale || undefined,
    batch: batchId ?? undefined,
  };
}

function describeChange(change: KeyChange): object {
  return {
    changed_key: change.key,
    due_ms: change.dueAt,
    keeps_place: change.keepsPlace || undefined,
    start_ms: change.lastStartAt ?? undefined,
    version: change.newestVersion ?? undefined,
    version_id: change.newestDeliveryId ?? undefined,
    new_burst: change.burst ?? undefined,
  };
}
