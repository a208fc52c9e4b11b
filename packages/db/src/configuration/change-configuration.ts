import { sql } from "drizzle-orm";
import type { Database, OrmTransaction } from "../connection/database.ts";
import { installation } from "../schema/configuration.ts";

/**
 * The transaction for any change to sources or subscriptions. Raising the version first also makes
 * changes take turns, so `change` sees the result of every earlier one.
 */
export function changeConfiguration<Result>(
  db: Database,
  change: (tx: OrmTransaction) => Promise<Result>,
): Promise<Result> {
  return db.orm.transaction(async (tx) => {
    await tx
      .update(installation)
      .set({ configurationVersion: sql`${installation.configurationVersion} + 1` });
    return change(tx);
  });
}
