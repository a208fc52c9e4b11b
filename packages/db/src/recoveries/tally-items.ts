import { type OrmTransaction, sqlOf } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";
import { onlyRow } from "../querying.ts";

const BATCH_SIZE = 4_000;

interface Page {
  /** Whether many more may be ready to count. */
  isBusy: boolean;
  /** Null when no item follows it. */
  lastId: number | null;
}

/** Counts and removes released items that have had their attempt. Says whether many more may have. */
export async function tallyItems(tx: OrmTransaction, subscriptionId: number): Promise<boolean> {
  const first = await tallyPage(tx, subscriptionId, 0);
  if (first.isBusy || first.lastId === null) return first.isBusy;

  // One key can hold up the first items while later ones are sent, so a second page goes round the rest.
  const sql = sqlOf(tx);
  const { talliedTo } = onlyRow(
    await sql<
      { talliedTo: number }[]
    >`select tallied_to from webhookflow.recoveries where subscription_id = ${subscriptionId}`,
  );
  const later = await tallyPage(tx, subscriptionId, Math.max(talliedTo, first.lastId));
  await sql`update webhookflow.recoveries set tallied_to = ${later.lastId ?? 0} where subscription_id = ${subscriptionId}`;
  return later.isBusy;
}

async function tallyPage(tx: OrmTransaction, subscriptionId: number, afterId: number): Promise<Page> {
  const sql = sqlOf(tx);
  const tally = sql<Page[]>`
    with judged as materialized (
      select ctid as place, delivery_id, coalesce(
        (select case when attempt_count > item.attempt_count then 'RETRYING' else 'PENDING' end
         from webhookflow.work where id = delivery_id),
        (select status::text from webhookflow.deliveries where id = delivery_id),
        'SKIPPED'
      ) as outcome
      from webhookflow.recovery_items as item
      where subscription_id = ${subscriptionId} and released and delivery_id > ${afterId}
      order by delivery_id limit ${BATCH_SIZE}
    ),
    removed as (
      delete from webhookflow.recovery_items
      where ctid = any(array(select place from judged where outcome <> 'PENDING'))
    ),
    sums as (
      select count(*),
        count(*) filter (where outcome = 'DELIVERED') as delivered,
        count(*) filter (where outcome = 'RETRYING') as retrying,
        count(*) filter (where outcome = 'FAILED') as failed,
        count(*) filter (where outcome in ('SKIPPED', 'CANCELLED')) as skipped
      from judged where outcome <> 'PENDING'
    ),
    added as (
      update webhookflow.recoveries as recovery set
        delivered = recovery.delivered + sums.delivered, retrying = recovery.retrying + sums.retrying,
        failed = recovery.failed + sums.failed, skipped = recovery.skipped + sums.skipped
      from sums where subscription_id = ${subscriptionId} and count > 0
    )
    select count >= ${BATCH_SIZE / 4} as is_busy,
      (select max(delivery_id) from judged having count(*) = ${BATCH_SIZE}) as last_id
    from sums`;
  return onlyRow((await runByIndex(sql, [tally]))[0]);
}
