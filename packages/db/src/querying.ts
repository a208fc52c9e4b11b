import type { PageRequest } from "@webhookflow/core/api/pagination";
import { asc, type Column, desc, eq, gt, lt, type SQL } from "drizzle-orm";
import type { Orm, OrmTransaction } from "./connection/database.ts";

/** For a query that may run on its own or as part of a transaction. */
export type Executor = Orm | OrmTransaction;

/** A condition for a filter that may be absent. */
export function eqIfGiven(column: Column, value: unknown): SQL | undefined {
  return value === undefined ? undefined : eq(column, value);
}

export function afterCursor(id: Column, { cursor, direction }: PageRequest): SQL | undefined {
  if (cursor === undefined) return undefined;
  return direction === "desc" ? lt(id, cursor) : gt(id, cursor);
}

export function inPageOrder(column: Column, { direction }: Pick<PageRequest, "direction">): SQL {
  return direction === "desc" ? desc(column) : asc(column);
}

/** The row of a statement that always gives one. */
export function onlyRow<Row>([row]: Row[]): Row {
  if (!row) throw new Error("A statement that must return a row returned none");
  return row;
}
