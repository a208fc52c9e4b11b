import { FAILURES_TO_OPEN, nextProbeTime } from "@webhookflow/core/delivery/breaker";
import {
  ARRIVAL_ALLOWANCE_MS,
  allowedStarts,
  hasFlowLimits,
  type LaneState,
  rateWindow,
} from "@webhookflow/core/delivery/flow-control";
import type { Database, SqlTransaction } from "../connection/database.ts";
import { CLAIM_MS } from "./claims.ts";

/** How many deliveries from each end of a backlog a probe is chosen from. */
const PROBE_CANDIDATES = 50;

export interface Claim {
  deliveryIds: number[];
  probe: boolean;
  /** One more outage-like failure opens the breaker. */
  lastChance: boolean;
  /** The subscription has no limits, and its breaker is closed. */
  unrestricted: boolean;
  /** Whether a limit ended the claim, rather than an empty lane. */
  limited: boolean;
  /** When the rate limit next lets a delivery start. */
  rateFreesInMs: number | null;
}

interface Lane extends LaneState {
  breakerOpenedAt: number | null;
  lastChance: boolean;
  rateFreesInMs: number | null;
}

/**
 * Takes up to `wanted` of a subscription's held deliveries for this worker. Any worker may call it at any
 * time: the lane's row is locked while the limits are counted, which makes them exact across all of them.
 */
export function claimHeldDeliveries(db: Database, subscriptionId: number, wanted: number): Promise<Claim> {
  return db.sql.begin(async (sql) => {
    // Two statements, because the counts must be taken after the wait for the lock.
    const [, [lane]] = await Promise.all([
      // Only plain index scans stay cheap here: they mark dead entries, and do not depend on statistics.
      sql`
        select set_config('enable_seqscan', 'off', true), set_config('enable_bitmapscan', 'off', true)
        from webhookflow.lanes
        where subscription_id = ${subscriptionId} for no key update`,
      readLane(sql, subscriptionId),
    ]);
    if (!lane)
      return {
        deliveryIds: [],
        probe: false,
        lastChance: false,
        unrestricted: false,
        limited: false,
        rateFreesInMs: null,
      };

    const allowed = allowedStarts(lane, wanted);
    const deliveryIds = allowed > 0 ? await claim(sql, subscriptionId, lane, allowed) : [];
    if (lane.breakerOpenedAt !== null && deliveryIds.length > 0) {
      const nextProbeAt = nextProbeTime(new Date(lane.breakerOpenedAt), new Date());
      await sql`
        update webhookflow.lanes set next_probe_at = ${nextProbeAt.toISOString()}
        where subscription_id = ${subscriptionId}`;
    }
    const limited = deliveryIds.length === allowed && !lane.paused;
    return {
      deliveryIds,
      probe: lane.breakerOpen,
      lastChance: lane.lastChance,
      unrestricted: !lane.breakerOpen && !hasFlowLimits(lane),
      limited,
      rateFreesInMs: limited ? lane.rateFreesInMs : null,
    };
  });
}

function readLane(sql: SqlTransaction, subscriptionId: number): Promise<Lane[]> {
  return sql<Lane[]>`
    select
      ordered, max_concurrency, rate_limit_per_second,
      paused_at is not null as paused,
      breaker_opened_at is not null as breaker_open,
      date_part('epoch', breaker_opened_at) * 1000 as breaker_opened_at,
      circuit_breaker and consecutive_failures + 1 >= ${FAILURES_TO_OPEN} as last_chance,
      coalesce(next_probe_at <= now(), true) as probe_due,
      case when ordered or max_concurrency is not null then (
        select count(*) from webhookflow.deliveries where subscription_id = ${subscriptionId} and claimed_until is not null
      ) else 0 end as in_flight,
      rated, date_part('epoch', rate_frees_at - statement_timestamp()) * 1000 as rate_frees_in_ms,
      ordered and exists (
        select from webhookflow.deliveries
        where subscription_id = ${subscriptionId} and status = 'PENDING' and replay_id is null
      ) as retrying
    from webhookflow.lanes join webhookflow.subscriptions on id = subscription_id, (
      select count(*) as rated, min(rated_until) as rate_frees_at from webhookflow.deliveries
      where subscription_id = ${subscriptionId} and rated_until > statement_timestamp()
    ) as rate
    where id = ${subscriptionId} and deleted_at is null`;
}

async function claim(
  sql: SqlTransaction,
  subscriptionId: number,
  lane: Lane,
  count: number,
): Promise<number[]> {
  const held = sql`from webhookflow.deliveries where subscription_id = ${subscriptionId} and status = 'HELD'`;
  const liveFirst = sql`order by replay_id is not null, id`;
  // A delivery has room for one mark against the rate limit, so its last must have run out.
  const unrated = sql`(rated_until is null or rated_until <= statement_timestamp())`;

  // A replay keeps its own order too: it waits while one of its deliveries waits for a retry.
  const head = sql`
    select id from (select id, replay_id ${held} ${liveFirst} limit 1) as head
    where replay_id is null or not exists (
      select from webhookflow.deliveries where subscription_id = ${subscriptionId} and status = 'PENDING'
    )`;
  // Probes take turns, and try new events first, so that a few that always fail cannot keep the breaker open.
  const leastTried = sql`
    select id from (
      (select id, attempt_count ${held} ${liveFirst} limit ${PROBE_CANDIDATES})
      union all (select id, attempt_count ${held} order by id desc limit ${PROBE_CANDIDATES})
    ) as candidate order by attempt_count, id desc limit 1`;
  const only = lane.ordered ? head : lane.breakerOpen ? leastTried : null;

  const ratedForMs =
    lane.rateLimitPerSecond === null
      ? null
      : ARRIVAL_ALLOWANCE_MS + rateWindow(lane.rateLimitPerSecond).periodMs;
  const rows = await sql<{ id: number }[]>`
    update webhookflow.deliveries set
      status = 'PENDING',
      claimed_until = now() + ${CLAIM_MS} * interval '1 ms',
      rated_until = statement_timestamp() + ${ratedForMs} * interval '1 ms'
    where id = any(array(
      select id ${held} and ${unrated} ${only ? sql`and id = (${only})` : sql`${liveFirst} limit ${count}`}
      for no key update skip locked
    ))
    returning id`;
  return rows.map(({ id }) => id);
}

/** The subscriptions that have held deliveries, and may be able to send one. */
export async function findWaitingLanes({ sql }: Database): Promise<number[]> {
  const rows = await sql<{ subscriptionId: number }[]>`
    select subscription_id from webhookflow.lanes,
      lateral (
        select from webhookflow.deliveries where subscription_id = lanes.subscription_id and status = 'HELD'
        order by replay_id is not null, id limit 1
      ) as held
    where paused_at is null and (next_probe_at is null or next_probe_at <= now())`;
  return rows.map(({ subscriptionId }) => subscriptionId);
}
