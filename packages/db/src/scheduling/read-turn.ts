import type { Rules } from "@webhookflow/core/scheduling/rules";
import type { Burst, ClaimsOfKey, KeyInTurn, Skip, Turn, Waiting } from "@webhookflow/core/scheduling/turn";
import { sizeTurn, type TurnSize } from "@webhookflow/core/scheduling/turn-size";
import type postgres from "postgres";
import type { Database, Sql } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";
import { typed } from "../typed.ts";
import { FREE_SLOTS, IN_FLIGHT, SUBSCRIPTIONS, UNCLAIMED } from "../work/waiting-order.ts";
import {
  BULK_REPLAYS_OF_KEY,
  inMs,
  KEYS_IN_TURN,
  LIVE_OF_KEY,
  PLACE,
  RETRIES_OF_KEY,
  TIMED_RETRIES_OF_KEY,
} from "./key-lines.ts";
import { readOrderedBatches } from "./ordered-batches.ts";
import { foldSignals, LOCKED_SCHEDULE, lockSchedule, SIGNALS_PER_FOLD } from "./signals.ts";

/** A worker that freezes while it plans delays this one subscription by so much. */
const PLANNING_LEASE = "interval '5 s'";

export interface LeasedTurn extends Turn {
  subscriptionId: number;
  /** The plan is carried out only if this is still the schedule's. */
  planNumber: number;
  /** A limit, a pause or the breaker left less room than the worker has. */
  isLimited: boolean;
  /** More keys may be due than were read. */
  isCut: boolean;
}

export interface TurnReading {
  /** Null while another worker has the turn, or the backlog is getting new keys. */
  turn: LeasedTurn | null;
  isRekeying: boolean;
  configurationVersion: number;
}

type WaitingRow = [
  id: number,
  attemptCount: number,
  createdAt: number,
  retryAt: number | null,
  origin: Waiting["origin"],
  version: string | null,
  batchId: string | null,
  sizeBytes: number,
  skipReason: Skip["reason"] | null,
  replacedById: number | null,
];

type KeyRow = [
  key: string,
  dueAt: number,
  lastStartAt: number | null,
  newestVersion: string | null,
  newestDeliveryId: number | null,
  burst: Burst | null,
  retries: WaitingRow[] | null,
  live: WaitingRow[] | null,
  bulkReplays: WaitingRow[] | null,
];

interface Row extends Pick<LeasedTurn, "now" | "room" | "probing" | "lastStartAt" | "depth"> {
  planNumber: number | null;
  isRekeying: boolean;
  configurationVersion: number;
  keys: KeyRow[] | null;
  claims: [key: string, sending: number, expiresAt: number][] | null;
  batchesInFlight: string[] | null;
}

/** Takes a subscription's schedule for a moment, and reads the keys that are due. It waits for no lock. */
export async function readTurn(
  { sql }: Database,
  claimant: number,
  { id: subscriptionId, ...rules }: Rules & { id: number },
  wanted: number,
): Promise<TurnReading> {
  const size = sizeTurn(rules, wanted);
  const [, [folded], [row]] = await runByIndex(sql, [
    lockSchedule(sql, subscriptionId, claimant),
    foldSignals(sql),
    read(sql, claimant, subscriptionId, rules, size),
  ]);
  if (!row) throw new Error("The installation row is missing");
  const { planNumber, isRekeying, configurationVersion, now, room, probing, lastStartAt, depth } = row;
  if (planNumber === null) return { turn: null, isRekeying, configurationVersion };

  const claims = new Map<string, ClaimsOfKey>(
    (row.claims ?? []).map(([key, sending, expiresAt]) => [key, { sending, expiresAt }]),
  );
  const keys = (row.keys ?? []).map((key) => toKey(key, claims));
  const batches = rules.ordered && rules.batch ? await readOrderedBatches(sql, keys, claims) : [];
  const turn: LeasedTurn = {
    subscriptionId,
    planNumber,
    now,
    room,
    probing,
    lastStartAt,
    depth,
    keys,
    heldBatches: [...(row.batchesInFlight ?? []), ...batches.flatMap(({ id, isHeld }) => (isHeld ? id : []))],
    keysOfBatches: new Map(batches.map(({ id, keys }) => [id, keys])),
    isLimited: room < size.requests,
    isCut: keys.length === size.keys || folded?.count === SIGNALS_PER_FOLD,
  };
  return { turn, isRekeying, configurationVersion };
}

function linesOfKey({ ordered, batch }: Rules): string {
  const batching = batch
    ? "batch_id, (select size_bytes from webhookflow.events where id = event_id)"
    : "null, 0";
  const line = (rows: string, order: string): string => `(
    select json_agg(json_build_array(
      id, attempt_count, ${inMs("created_at")}, ${inMs("retry_at")},
      case when replay_id is not null then 'bulkReplay' when replayed then 'replay' else 'live' end,
      version, ${batching}, skip_reason, replaced_by_id
    ))
    from (select * ${rows} and ${UNCLAIMED} order by ${order} limit depth) as waiting
  )`;
  const retries = ordered ? line(RETRIES_OF_KEY, PLACE) : line(TIMED_RETRIES_OF_KEY, "key, retry_at");
  return [retries, line(LIVE_OF_KEY, PLACE), line(BULK_REPLAYS_OF_KEY, PLACE)].join(", ");
}

function read(
  sql: Sql,
  claimant: number,
  subscriptionId: number,
  rules: Rules,
  size: TurnSize,
): postgres.PendingQuery<Row[]> {
  const int = (value: number): postgres.Parameter => typed(sql, "int", Math.ceil(value));
  return sql<Row[]>`
    with schedule as (
      update webhookflow.schedules
      set planned_by = ${int(claimant)}, planned_until = now() + ${sql.unsafe(PLANNING_LEASE)}, plan_number = plan_number + 1
      where subscription_id = ${sql.unsafe(LOCKED_SCHEDULE)}
      returning *
    ),
    -- Later than the transaction's own time, so that the keys which it has just made due are.
    clock as materialized (select clock_timestamp() as read_at),
    state as materialized (
      select *, case when not running or (probing and next_probe_at > now()) then 0
        else greatest(0, least(${int(size.requests)}, case when probing then 1 end, ${sql.unsafe(FREE_SLOTS)}))::int
      end as room
      from ${sql.unsafe(SUBSCRIPTIONS)} as state where subscription_id = ${sql.unsafe(LOCKED_SCHEDULE)}
    ),
    due as materialized (
      select own.* from schedule, lateral (
        select * ${sql.unsafe(KEYS_IN_TURN)}
          and due_at <= (select read_at from clock) + ${int(size.aheadMs)} * interval '1 ms'
        order by due_at limit (select case when room > 0 then ${int(size.keys)} else 0 end from state)
      ) as own
    ),
    share as materialized (
      select least(${int(size.maxDepth)}, ceil(${int(size.deliveries)} / greatest(count(*), 1)::float8))::int as depth from due
    ),
    claim as materialized (
      select claim.* from state, lateral (
        select key, batch_id, skip_reason, counted_until ${sql.unsafe(IN_FLIGHT)}
      ) as claim where exists (select from due)
    )
    select (select plan_number from schedule), room, probing, depth,
      ${sql.unsafe(inMs("read_at"))} as now, ${sql.unsafe(inMs("last_start_at"))} as last_start_at,
      (
        select json_agg(json_build_array(
          key, ${sql.unsafe(inMs("due_at"))}, ${sql.unsafe(inMs("own.last_start_at"))}, newest_version, newest_delivery_id, burst,
          ${sql.unsafe(linesOfKey(rules))}
        )) from due as own
      ) as keys,
      (
        select json_agg(claims) from (
          select json_build_array(
            key, count(*) filter (where skip_reason is null),
            ${sql.unsafe(inMs("min(counted_until)"))}
          ) as claims from claim group by key
        ) as by_key
      ) as claims,
      (select json_agg(batch_id) from (select distinct batch_id from claim where batch_id is not null) as batch) as batches_in_flight,
      coalesce((
        select rekeyed_to is not null from webhookflow.schedules where subscription_id = ${typed(sql, "bigint", subscriptionId)}
      ), false) as is_rekeying,
      (select configuration_version from webhookflow.installation)
    from clock cross join share left join state on true`;
}

function toKey(row: KeyRow, claims: Map<string, ClaimsOfKey>): KeyInTurn {
  const [key, dueAt, lastStartAt, newestVersion, newestDeliveryId, burst, retries, live, bulkReplays] = row;
  return {
    key,
    dueAt,
    lastStartAt,
    newestVersion,
    newestDeliveryId,
    burst,
    claimed: claims.get(key) ?? null,
    retries: retries?.map(toWaiting) ?? [],
    live: live?.map(toWaiting) ?? [],
    bulkReplays: bulkReplays?.map(toWaiting) ?? [],
  };
}

function toWaiting(row: WaitingRow): Waiting {
  const [id, attemptCount, createdAt, retryAt, origin, version, batchId, sizeBytes, reason, replacedById] =
    row;
  const skip = reason && { reason, replacedById };
  return { id, attemptCount, createdAt, retryAt, origin, version, batchId, sizeBytes, skip };
}
