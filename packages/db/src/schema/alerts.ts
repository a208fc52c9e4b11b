import { ALERT_TYPES } from "@webhookflow/core/statuses";
import { bigint, json, primaryKey, text } from "drizzle-orm/pg-core";
import { instant, reference, schema } from "./columns.ts";

/** For each subscription and type of alert: when one last went out, and what has happened since. */
export const alertDigests = schema.table(
  "alert_digests",
  {
    subscriptionId: reference().notNull(),
    type: text({ enum: ALERT_TYPES }).notNull(),
    sentAt: instant(),
    /** Occurrences not yet told. While it is 0, the columns below describe ones that were. */
    count: bigint({ mode: "number" }).notNull(),
    firstOccurredAt: instant().notNull(),
    lastOccurredAt: instant().notNull(),
    /** The latest occurrence's id in `pending_alerts`, and its details. */
    lastId: reference().notNull(),
    details: json().$type<Record<string, unknown>>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.subscriptionId, table.type] })],
);
