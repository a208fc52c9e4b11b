import type { Digest } from "@webhookflow/core/alerts/digest-news";
import { type OrmTransaction, sqlOf } from "../connection/database.ts";
import { isLatest } from "../history/latest-delivery.ts";

/** Of a subscription with more dead letters than this, it is only asked whether any is left. */
const MAX_EXAMINED = 2_000;

interface Remainder {
  examined: number;
  remaining: number;
  /** The latest of them, in the form that `recordAttempts` gives. */
  details: Record<string, unknown> | null;
}

/** Takes the dead letters that have since been recovered, retried or replayed out of their digests' counts. */
export async function discountRecovered(tx: OrmTransaction, digests: Digest[]): Promise<Digest[]> {
  const failed = digests.filter(({ type }) => type === "delivery.failed");
  const remainders = failed.length > 0 ? await findRemainders(tx, failed) : new Map<number, Remainder>();
  return digests.map((digest) => {
    const remainder = remainders.get(digest.lastId);
    if (!remainder) return digest;
    const { examined, remaining, details } = remainder;
    const count =
      remaining > 0 && examined >= MAX_EXAMINED ? digest.count : Math.min(digest.count, remaining);
    return { ...digest, count, details: details ?? digest.details };
  });
}

async function findRemainders(tx: OrmTransaction, digests: Digest[]): Promise<Map<number, Remainder>> {
  const sql = sqlOf(tx);
  const given = digests.map(({ lastId, subscriptionId, firstOccurredAt, details }) => ({
    last_id: lastId,
    subscription: subscriptionId,
    since: firstOccurredAt,
    named: details.deliveryId,
  }));
  const rows = await sql<(Omit<Remainder, "details"> & { lastId: number; details: string | null })[]>`
    select last_id, examined, remaining, (
      select json_build_object(
        'deliveryId', delivery.id, 'eventId', event.id, 'source', source, 'eventType', event_type,
        'attempts', attempt_count, 'responseStatus', response_status, 'error', error
      )::text
      from webhookflow.deliveries as delivery
        join webhookflow.events as event on event.id = delivery.event_id
        join webhookflow.delivery_logs as log on (log.event_id, delivery_id) = (delivery.event_id, delivery.id)
      where delivery.id = newest and not has_named order by log.id desc limit 1
    ) as details
    from json_to_recordset(${JSON.stringify(given)}::json)
        as digest (last_id bigint, subscription bigint, since timestamptz, named bigint),
      lateral (
        select count(*) as examined, count(*) filter (where remains) as remaining,
          max(id) filter (where remains) as newest, bool_or(remains and id = named) as has_named
        from (
          select id, finished_at >= since and ${sql.unsafe(isLatest("dead"))} as remains
          from (
            (select * from webhookflow.deliveries where subscription_id = subscription and status = 'FAILED'
             order by id desc limit ${MAX_EXAMINED})
            union select * from webhookflow.deliveries where id = named and status = 'FAILED'
          ) as dead offset 0
        ) as dead
      ) as tally`;
  return new Map(
    rows.map((row) => [row.lastId, { ...row, details: row.details && JSON.parse(row.details) }]),
  );
}
