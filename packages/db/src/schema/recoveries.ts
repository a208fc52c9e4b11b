import { bigint, boolean, integer, primaryKey } from "drizzle-orm/pg-core";
import { instant, reference, schema } from "./columns.ts";

const tally = () => bigint({ mode: "number" }).notNull().default(0);

/** Each subscription's latest recovery. See `recoveries/advance-recovery.ts`. */
export const recoveries = schema.table("recoveries", {
  subscriptionId: reference().primaryKey(),
  id: reference().generatedByDefaultAsIdentity(),
  receivedFrom: instant(),
  receivedTo: instant(),
  /** The last delivery that was gathered. Null once all have been. */
  cursor: reference().default(0),
  /** Deliveries made after it was asked for are no part of it. */
  lastDeliveryId: reference().notNull(),
  total: tally(),
  delivered: tally(),
  retrying: tally(),
  failed: tally(),
  skipped: tally(),
  /** Where counting goes on, while the first items are stuck behind a key. */
  talliedTo: reference().notNull().default(0),
  batchSize: integer().notNull(),
  /** Set until workers have claimed the whole of the latest batch. */
  releasedAt: instant(),
  /** Until then, the next batch gives way to new events. */
  yieldUntil: instant().notNull().defaultNow(),
  createdAt: instant().notNull().defaultNow(),
  finishedAt: instant(),
});

/** The deliveries that a recovery has gathered, each until its attempt has been counted. */
export const recoveryItems = schema.table(
  "recovery_items",
  {
    subscriptionId: reference().notNull(),
    deliveryId: reference().notNull(),
    eventId: reference().notNull(),
    /** The attempts that it had had when it was released. */
    attemptCount: integer().notNull().default(0),
    released: boolean().notNull(),
  },
  (table) => [
    primaryKey({
      name: "recovery_items_key",
      columns: [table.subscriptionId, table.released, table.deliveryId],
    }),
  ],
);
