// These read `work`, and not `delivery_keys`, which is only as fresh as each key's last turn.
import {
  MAX_WAITING_COUNTED,
  type WaitingKey,
  type WaitingKeys,
  type WaitingKeysQuery,
} from "@webhookflow/core/api/delivery-keys";
import { storedForms } from "@webhookflow/core/scheduling/find-key";
import { isScheduled, type Rules } from "@webhookflow/core/scheduling/rules";
import { awaitsRetry, type FrontOfKey, findKeyWait } from "@webhookflow/core/scheduling/waits";
import type postgres from "postgres";
import type { Database, Sql } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";
import {
  IN_TURN,
  LIVE_FIRST_ATTEMPTS,
  PARKED,
  REPLAY_FIRST_ATTEMPTS,
  RETRIES_IN_TURN,
  UNCLAIMED,
} from "../work/waiting-order.ts";
import { CURRENT_BURST } from "./current-burst.ts";
import {
  FIRST_BULK_PLACE,
  HEAD_OF_KEY,
  inMs,
  KEYS_IN_TURN,
  LAST_PLACE,
  PLACE,
  RETRIES_OF_KEY,
  UNTRIED_OF_KEY,
  WAS_TRIED,
} from "./key-lines.ts";

/** How many rows each search for old keys reads. */
const SEARCHED = 1_000;

/** Finds the oldest keys however many there are, unless a few long ones fill the search. */
const OLDEST_DELIVERIES = [LIVE_FIRST_ATTEMPTS, REPLAY_FIRST_ATTEMPTS, RETRIES_IN_TURN]
  .map((rows) => `(select key, created_at ${rows} ${IN_TURN} limit ${SEARCHED})`)
  .join(" union all ");

const firstInLine = (condition: string): string => `
  select key, created_at, ${WAS_TRIED} as tried,
    case when replay_id is null then ${FIRST_BULK_PLACE} else ${LAST_PLACE} end as line_end
  from webhookflow.work where subscription_id = state.subscription_id and ${condition}
  order by key, ${WAS_TRIED}, ${PLACE} limit 1`;

/** Steps from the front of each line to the next, so it finds every key however long, unless there are many. */
const FRONTS_OF_LINES = `(
  with recursive front as (
    (${firstInLine("key >= ''")})
    union all
    select next.* from front, lateral (
      ${firstInLine(`key is not null and (key, ${WAS_TRIED}, ${PLACE}) >= (front.key, front.tried, front.line_end)`)}
    ) as next
  )
  select key, created_at from front limit ${SEARCHED}
)`;

const OLDEST_OF_KEY = `least(${[RETRIES_OF_KEY, UNTRIED_OF_KEY]
  .flatMap((rows) => [rows, `${rows} and ${PLACE} >= ${FIRST_BULK_PLACE}`])
  .map((rows) => `(select created_at ${rows} order by ${PLACE} limit 1)`)
  .join(", ")})`;

const COUNT_OF_KEY = `(
  select count(*) from (
    select from webhookflow.work where subscription_id = own.subscription_id and key = own.key
    order by ${WAS_TRIED}, ${PLACE} limit ${MAX_WAITING_COUNTED + 1}
  ) as counted
)`;

type Row = FrontOfKey & WaitingKey["first"] & { key: string; count: number; oldestAt: number; now: number };

/** The keys that are furthest behind. Its cost depends neither on their number nor on their length. */
export async function listWaitingKeys(
  { sql }: Database,
  subscriptionId: number,
  rules: Rules,
  query: WaitingKeysQuery,
): Promise<WaitingKeys> {
  if (!isScheduled(rules)) return { rekeying: false, keys: [] };
  const [rekeyings, rows] = await runByIndex(sql, [
    sql`select from webhookflow.schedules where subscription_id = ${subscriptionId} and rekeyed_to is not null`,
    readFronts(sql, subscriptionId, rules, query),
  ]);
  const rekeying = rekeyings.length > 0;
  return { rekeying, keys: rekeying ? [] : rows.map((row) => toWaitingKey(row, rules)) };
}

/** Where long keys and many keys defeat both searches, those that are next in turn fill the list. */
function findCandidates(sql: Sql, { key, limit }: WaitingKeysQuery): postgres.Fragment {
  if (key !== undefined) return sql`select unnest(${storedForms(key)}::text[]) as key`;
  return sql`
    (
      select key from (${sql.unsafe(`${OLDEST_DELIVERIES} union all ${FRONTS_OF_LINES}`)}) as found
      group by key order by min(created_at), key limit ${limit}
    )
    union
    select key from webhookflow.schedules as schedule,
      lateral (select key ${sql.unsafe(KEYS_IN_TURN)} order by due_at limit ${limit}) as next
    where subscription_id = state.subscription_id`;
}

function readFronts(
  sql: Sql,
  subscriptionId: number,
  { debounce }: Rules,
  query: WaitingKeysQuery,
): postgres.PendingQuery<Row[]> {
  const ms = (time: string): postgres.Fragment => sql.unsafe(inMs(time));
  const isDebounced = "own.key <> '' and head.retry_at is null and not head.replayed";
  return sql<Row[]>`
    select own.key, ${ms("own.oldest_at")} as oldest_at, ${sql.unsafe(COUNT_OF_KEY)} as count, ${ms("now()")} as now,
      head.id as delivery_id, head.event_id, head.attempt_count,
      (
        select error from webhookflow.delivery_logs where event_id = head.event_id and delivery_id = head.id
        order by id desc limit 1
      ) as last_error,
      ${ms("head.created_at")} as created_at, ${ms("head.retry_at")} as retry_at,
      ${sql.unsafe(debounce ? `case when ${isDebounced} then ${CURRENT_BURST} end` : "null")} as burst,
      not ${sql.unsafe(UNCLAIMED)} as is_claimed, coalesce(head.retry_at = ${sql.unsafe(PARKED)}, false) as is_parked,
      paused_at is not null as is_paused, breaker_opened_at is not null as is_breaker_open,
      ${ms("next_probe_at")} as next_probe_at, ${ms("state.last_start_at")} as last_start_at,
      (
        select ${ms("last_start_at")} from webhookflow.delivery_keys
        where subscription_id = own.subscription_id and key = own.key
      ) as key_last_start_at
    from webhookflow.subscription_states as state,
      lateral (
        select * from (
          select own.*, ${sql.unsafe(OLDEST_OF_KEY)} as oldest_at
          from (select state.subscription_id, key from (${findCandidates(sql, query)}) as candidate) as own offset 0
        ) as dated where oldest_at is not null order by oldest_at, key limit ${query.limit}
      ) as own,
      lateral (${sql.unsafe(HEAD_OF_KEY)}) as head
    where state.subscription_id = ${subscriptionId} order by own.oldest_at, own.key`;
}

function toWaitingKey(row: Row, rules: Rules): WaitingKey {
  const { key, count, oldestAt, now, deliveryId, eventId, attemptCount, lastError } = row;
  const { waitsFor, until } = findKeyWait(row, rules, now);
  return {
    key: key || null,
    waiting: Math.min(count, MAX_WAITING_COUNTED),
    waitingCapped: count > MAX_WAITING_COUNTED,
    oldestAt: new Date(Math.round(oldestAt)),
    waitsFor,
    until: until === null ? null : new Date(Math.round(until)),
    blocked: rules.ordered && awaitsRetry(row, now),
    first: { deliveryId, eventId, attemptCount, lastError },
  };
}
