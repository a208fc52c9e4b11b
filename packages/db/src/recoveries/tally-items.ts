import { type OrmTransaction, sqlOf } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";
import { onlyRow } from "../querying.ts";

const BATCH_SIZE = 4_000;

/** Counts and removes the first released items that have had their attempt. Says whether many more may have. */
export async function tallyItems(tx: OrmTransaction, subscriptionId: number): Promise<boolean> {
  const sql = sqlOf(tx);
  const tally = sql<{ count: number }[]>`
    with judged as materialized (
      select ctid as place, coalesce(
        (select case when attempt_count > item.attempt_count then 'RETRYING' else 'PENDING' end
         from webhookflow.work where id = delivery_id),
        (select status::text from webhookflow.deliveries where id = delivery_id),
        'SKIPPED'
      ) as outcome
      from webhookflow.recovery_items as item where subscription_id = ${subscriptionId} and released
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
    select count from sums`;
  return onlyRow((await runByIndex(sql, [tally]))[0]).count >= BATCH_SIZE / 4;
}
