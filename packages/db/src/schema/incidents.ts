import type { Subject } from "@webhookflow/core/health/problem";
import { ALERT_TYPES, INCIDENT_TYPES } from "@webhookflow/core/statuses";
import { sql } from "drizzle-orm";
import { bigint, index, integer, json, text, uniqueIndex } from "drizzle-orm/pg-core";
import { identity, instant, reference, schema } from "./columns.ts";

/** What listeners were last told about an incident is no longer all that is true of it. */
export const IS_UNTOLD = "case when resolved_at is null then not alerts <@ told else told <> '{}' end";

export const incidents = schema.table(
  "incidents",
  {
    id: identity(),
    /** Names its source, subscription or part of the gateway. */
    key: text().notNull(),
    type: text({ enum: INCIDENT_TYPES }).notNull(),
    subject: json().$type<Subject>(),
    message: text().notNull(),
    advice: text().notNull(),
    affectedEvents: bigint({ mode: "number" }).notNull(),
    details: json().$type<Record<string, unknown>>().notNull(),
    openedAt: instant().notNull(),
    resolvedAt: instant(),
    /** The alerts that it calls for while it is open. */
    alerts: text({ enum: ALERT_TYPES }).array().notNull(),
    /** Those that have gone out. The alert that says it is over empties this. */
    told: text({ enum: ALERT_TYPES }).array().notNull().default([]),
    /** The subscriptions that were given its id with them. */
    toldTo: reference().array().notNull().default([]),
    /** How often it has been told to be over. */
    endings: integer().notNull().default(0),
  },
  (table) => [
    uniqueIndex("incidents_open").on(table.key).where(sql`${table.resolvedAt} is null`),
    index("incidents_by_key").on(table.key, table.id),
    index("incidents_by_end").on(table.resolvedAt),
    index("incidents_untold").on(table.id).where(sql.raw(IS_UNTOLD)),
  ],
);

/** Problems whose start nothing else records, while they wait out their grace. */
export const suspicions = schema.table("suspicions", {
  key: text().primaryKey(),
  firstSeenAt: instant().notNull(),
  lastSeenAt: instant().notNull(),
});
