import { eq } from "drizzle-orm";
import type { OrmTransaction } from "../connection/database.ts";
import { onlyRow } from "../querying.ts";
import { subscriptions } from "../schema/configuration.ts";
import { recoveries } from "../schema/recoveries.ts";

export type RecoveryRow = typeof recoveries.$inferSelect & {
  subscriptionName: string;
  ordered: boolean;
  deletedAt: Date | null;
};

/** Every step holds this lock and commits its own position, so a crash or a second worker repeats and skips nothing. */
export async function lockRunningRecovery(
  tx: OrmTransaction,
  subscriptionId: number,
): Promise<RecoveryRow | null> {
  const [recovery] = await tx
    .select()
    .from(recoveries)
    .where(eq(recoveries.subscriptionId, subscriptionId))
    .for("update");
  if (!recovery || recovery.finishedAt) return null;
  const { name, ordered, deletedAt } = subscriptions;
  const rows = await tx
    .select({ subscriptionName: name, ordered, deletedAt })
    .from(subscriptions)
    .where(eq(subscriptions.id, subscriptionId));
  return { ...recovery, ...onlyRow(rows) };
}
