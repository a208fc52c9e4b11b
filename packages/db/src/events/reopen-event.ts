import { eq } from "drizzle-orm";
import type { OrmTransaction } from "../connection/database.ts";
import { events } from "../schema/events.ts";

/** For an event whose new deliveries are yet to be attempted. The caller holds its lock. */
export async function reopenEvent(tx: OrmTransaction, id: number): Promise<void> {
  await tx.update(events).set({ status: "RECEIVED" }).where(eq(events.id, id));
}
