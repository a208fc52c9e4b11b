// The driver asks the server for the type of any parameter that has none, and waits for the answer before it sends
// more. In a batch that has already taken locks, a process that froze just then would keep them. So every statement
// that follows a lock in a batch gives its parameters their types.
import type postgres from "postgres";
import type { Sql, SqlTransaction } from "./connection/database.ts";

const OIDS = {
  boolean: 16,
  bigint: 20,
  int: 23,
  text: 25,
  json: 114,
  float8: 701,
  "int[]": 1007,
  "bigint[]": 1016,
};

export function typed(
  sql: Sql | SqlTransaction,
  type: keyof typeof OIDS,
  value: unknown,
): postgres.Parameter {
  return sql.typed(value, OIDS[type]) as postgres.Parameter;
}
