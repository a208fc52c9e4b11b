import type { ClaimsOfKey, KeyInTurn } from "@webhookflow/core/scheduling/turn";
import type { Sql } from "../connection/database.ts";
import { runByIndex } from "../planning.ts";
import { HEAD_OF_KEY } from "./key-lines.ts";

export interface OrderedBatch {
  id: string;
  keys: string[];
  /** One of its keys is in another request, or has a manual retry in front. */
  isHeld: boolean;
}

/** A batch is sent again whole, so under `ordered` it must suit all of its keys, even those that are not due. */
export async function readOrderedBatches(
  sql: Sql,
  due: KeyInTurn[],
  claims: Map<string, ClaimsOfKey>,
): Promise<OrderedBatch[]> {
  const waiting = due.flatMap(({ retries, live, bulkReplays }) => [...retries, ...live, ...bulkReplays]);
  const ids = [...new Set(waiting.flatMap(({ batchId }) => batchId ?? []))];
  if (ids.length === 0) return [];
  const read = sql<OrderedBatch[]>`
    select batch_id as id, json_agg(key) as keys,
      bool_or((select retry_at is not null and batch_id is null from (${sql.unsafe(HEAD_OF_KEY)}) as head)) as is_held
    from (select distinct subscription_id, batch_id, key from webhookflow.work where batch_id = any(${ids}::uuid[])) as own
    group by batch_id`;
  const [batches] = await runByIndex(sql, [read]);
  const isSending = (key: string): boolean => (claims.get(key)?.sending ?? 0) > 0;
  return batches.map((batch) => ({ ...batch, isHeld: batch.isHeld || batch.keys.some(isSending) }));
}
