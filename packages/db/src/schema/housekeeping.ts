import { ALERT_TYPES } from "@webhookflow/core/statuses";
import { json, text } from "drizzle-orm/pg-core";
import { identity, instant, reference, schema } from "./columns.ts";

/** Live workers, by their heartbeats. */
export const workers = schema.table("workers", {
  id: text().primaryKey(),
  hostname: text().notNull(),
  version: text().notNull(),
  startedAt: instant().notNull().defaultNow(),
  seenAt: instant().notNull().defaultNow(),
  /** Why this worker does without the queue, if it does. */
  queueBypassReason: text(),
});

/** When each periodic chore is next due. The worker that moves the time forward runs it. */
export const chores = schema.table("chores", {
  name: text().primaryKey(),
  dueAt: instant().notNull(),
});

/** Written in the transaction that causes them, and turned into events afterwards. */
export const pendingAlerts = schema.table("pending_alerts", {
  id: identity(),
  subscriptionId: reference().notNull(),
  type: text({ enum: ALERT_TYPES }).notNull(),
  details: json().$type<Record<string, unknown>>().notNull(),
  occurredAt: instant().notNull().defaultNow(),
});
