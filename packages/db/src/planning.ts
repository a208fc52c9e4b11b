import type postgres from "postgres";
import type { Sql, SqlTransaction } from "./connection/database.ts";

/**
 * For the rest of the transaction: plan each statement once, with indexes and hash joins. Planning would
 * otherwise cost more than running a small batch, and statistics taken while the tables were small would
 * have them scanned whole during a burst.
 *
 * A statement that runs under this must reach every large table through a condition of its own, such as
 * `= any(ids)`, or by a correlated lookup: never by a join alone. An `order by` chooses the index.
 */
export function planByIndex(sql: Sql | SqlTransaction): postgres.PendingQuery<postgres.Row[]> {
  return sql`
    select set_config('plan_cache_mode', 'force_generic_plan', true), set_config('jit', 'off', true),
      set_config('enable_seqscan', 'off', true), set_config('enable_bitmapscan', 'off', true),
      set_config('enable_nestloop', 'off', true), set_config('enable_mergejoin', 'off', true),
      set_config('enable_sort', 'off', true)`;
}
