import type postgres from "postgres";
import type { Sql, SqlTransaction } from "./connection/database.ts";
import { cancelIfLate } from "./statement-deadline.ts";

type Statements = [Promise<unknown>, ...Promise<unknown>[]];
type Results<Given extends Statements> = { [Index in keyof Given]: Awaited<Given[Index]> };

/** Runs statements under `planByIndex` as one transaction, in one round trip, and with a deadline. */
export async function runByIndex<Given extends Statements>(
  sql: Sql | SqlTransaction,
  statements: Given,
  timeoutMs?: number,
): Promise<Results<Given>> {
  const plan = planByIndex(sql);
  // Cancelling any statement of a batch cancels all of it.
  const batch = sql.batch([plan, ...(statements as Promise<unknown>[] as (typeof plan)[])]);
  const [, ...results] = await cancelIfLate(plan, batch, timeoutMs);
  return results as Results<Given>;
}

/**
 * For the rest of the transaction: plan each statement once, with indexes and hash joins. Planning would
 * otherwise cost more than running a small batch, and statistics taken while the tables were small would
 * have them scanned whole during a burst.
 *
 * A statement that runs under this must reach every large table through a condition of its own, such as
 * `= any(ids)`, or by a correlated lookup: never by a join alone. An `order by` chooses the index.
 */
function planByIndex(sql: Sql | SqlTransaction): postgres.PendingQuery<postgres.Row[]> {
  return sql`
    select set_config('plan_cache_mode', 'force_generic_plan', true), set_config('jit', 'off', true),
      set_config('enable_seqscan', 'off', true), set_config('enable_bitmapscan', 'off', true),
      set_config('enable_nestloop', 'off', true), set_config('enable_mergejoin', 'off', true),
      set_config('enable_sort', 'off', true)`;
}
