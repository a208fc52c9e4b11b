import type { PendingQuery, Row, Sql, TransactionSql } from "postgres";
import { setLocal } from "./session-settings.ts";

type Work = (tx: TransactionSql) => unknown;

/**
 * A pooler refuses settings at the start of a session, and in transaction mode would hand them to its other
 * clients. So every `begin`, Drizzle's included, and every `batch` starts by setting them for itself alone.
 */
export function setUpEachTransaction(sql: Sql, settings: Record<string, string>): void {
  const { begin, batch } = sql;
  const statements = setLocal(settings);
  // A batch takes one statement at a time.
  const calls = Object.entries(settings).map(([name, value]) => `set_config('${name}', '${value}', true)`);
  const selection = `select ${calls.join(", ")}`;

  Object.assign(sql, {
    begin(...given: [Work] | [string, Work]) {
      const [mode, work] = given.length === 1 ? ["", given[0]] : given;
      return begin(mode, async (tx) => {
        await tx.unsafe(statements);
        const result = work(tx);
        return Array.isArray(result) ? Promise.all(result) : result;
      });
    },
    batch(queries: PendingQuery<Row[]>[]) {
      const whole = batch([sql.unsafe(selection, [], { simple: false }), ...queries]);
      return whole.then(([, ...results]) => results);
    },
  });
}
