import { sql } from "drizzle-orm";
import { bigint, boolean, index, integer, numeric, primaryKey, text } from "drizzle-orm/pg-core";
import { instant, reference, schema } from "./columns.ts";

/**
 * | kind     | counted at     | status             | histogram and total                   |
 * | -------- | -------------- | ------------------ | ------------------------------------- |
 * | event    | `received_at`  | the event's        | none                                  |
 * | delivery | `created_at`   | the delivery's     | time to delivery, bulk replays aside  |
 * | replaced | `created_at`   | FAILED             | none                                  |
 * | attempt  | `attempted_at` | SUCCESS or FAILURE | duration                              |
 *
 * An unfinished delivery is counted as HELD until its first attempt and as PENDING after it. `analytics/shown-as.ts`
 * turns that into the status that it shows.
 */
const figures = () => ({
  bucket: instant().notNull(),
  /** 0 for events. */
  subscriptionId: reference().notNull(),
  count: bigint({ mode: "number" }).notNull(),
  totalMs: bigint({ mode: "number" }).notNull(),
  kind: text().notNull(),
  status: text().notNull(),
  source: text().notNull(),
  eventType: text().notNull(),
  /** Twelve decimal digits for each bin, so that `+` and `sum` merge histograms. */
  histogram: numeric().notNull(),
});

/**
 * Signed changes to the roll-ups, by minute. Writers only ever append here, with no index to keep and
 * no row to wait for, and `foldRollups` moves them on. Roll-ups plus deltas always equal the raw rows.
 */
export const rollupDeltas = schema.table("rollup_deltas", figures());

/** Each figure is kept by minute, hour and day; and both by event type and for all types together. */
export const rollups = schema.table(
  "rollups",
  {
    ...figures(),
    bucketSeconds: integer().notNull(),
    /** False: `eventType` is empty and the row covers every type, however many senders invent. */
    byType: boolean().notNull(),
  },
  (table) => [
    primaryKey({
      name: "rollups_key",
      columns: [
        table.bucketSeconds,
        table.byType,
        table.kind,
        table.bucket,
        table.source,
        table.eventType,
        table.subscriptionId,
        table.status,
      ],
    }),
    index("rollups_backlog")
      .on(table.subscriptionId)
      .where(
        sql`${table.bucketSeconds} = 86400 and not ${table.byType} and ${table.status} in ('PENDING', 'HELD')`,
      ),
  ],
);
