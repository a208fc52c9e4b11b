import { DELIVERY_STATUSES, PAUSE_REASONS } from "@webhookflow/core/statuses";
import { sql } from "drizzle-orm";
import { boolean, index, integer, primaryKey, smallint, text } from "drizzle-orm/pg-core";
import { identity, instant, reference, schema } from "./columns.ts";
import { subscriptions } from "./configuration.ts";

export const deliveryStatus = schema.enum("delivery_status", DELIVERY_STATUSES);

/**
 * An unfinished delivery has exactly one owner:
 * - `HELD`: its subscription's lane;
 * - `PENDING` with `claimedUntil`: the worker that is attempting it;
 * - `PENDING` with `jobKey`: the events job with that key;
 * - any other `PENDING`: the delivery job for attempt `attemptCount + 1`.
 */
export const deliveries = schema.table(
  "deliveries",
  {
    id: identity(),
    eventId: reference().notNull(),
    subscriptionId: reference().notNull(),
    /** The bulk replay that made it. Such deliveries give way to live ones. */
    replayId: reference(),
    jobKey: reference(),
    /** A copy, so that an index can list events by their deliveries. */
    eventReceivedAt: instant().notNull(),
    createdAt: instant().notNull().defaultNow(),
    nextAttemptAt: instant(),
    claimedUntil: instant(),
    /** Until when its latest attempt counts against the subscription's rate limit. */
    ratedUntil: instant(),
    finishedAt: instant(),
    status: deliveryStatus().notNull(),
    /** Every attempt, probes and earlier manual retries included. */
    attemptCount: integer().notNull().default(0),
    /** The failures that count against `maxRetries`. A manual retry starts again at 0. */
    failureCount: integer().notNull().default(0),
  },
  (table) => [
    index("deliveries_by_event").on(table.eventId),
    index("deliveries_by_subscription").on(table.subscriptionId, table.status, table.id),
    index("deliveries_in_event_order").on(
      table.subscriptionId,
      table.status,
      table.eventReceivedAt,
      table.eventId,
    ),
    index("deliveries_due").on(table.nextAttemptAt, table.id).where(sql`${table.status} = 'PENDING'`),
    index("deliveries_held")
      .on(table.subscriptionId, sql`(${table.replayId} is not null)`, table.id)
      .where(sql`${table.status} = 'HELD'`),
    index("deliveries_claimed").on(table.subscriptionId).where(sql`${table.claimedUntil} is not null`),
    index("deliveries_rated")
      .on(table.subscriptionId, table.ratedUntil)
      .where(sql`${table.ratedUntil} is not null`),
    index("deliveries_by_replay").on(table.replayId, table.status).where(sql`${table.replayId} is not null`),
  ],
);

export const deliveryLogs = schema.table(
  "delivery_logs",
  {
    id: reference().generatedByDefaultAsIdentity(),
    deliveryId: reference().notNull(),
    eventId: reference().notNull(),
    subscriptionId: reference().notNull(),
    attemptedAt: instant().notNull(),
    attemptNumber: integer().notNull(),
    durationMs: integer().notNull(),
    responseStatus: smallint().notNull(),
    success: boolean().notNull(),
    /** Sent by an open circuit breaker to see whether the subscriber is back. */
    probe: boolean().notNull().default(false),
    error: text(),
    responseBody: text(),
  },
  (table) => [
    // Logs are only ever found through their event, so the key does the work of a second index.
    primaryKey({ name: "delivery_logs_key", columns: [table.eventId, table.id] }),
    index("delivery_logs_by_time").on(table.attemptedAt),
  ],
);

/** A subscription's running state, one row each. Locking the row makes its limits exact across workers. */
export const lanes = schema.table("lanes", {
  subscriptionId: reference()
    .primaryKey()
    .references(() => subscriptions.id),
  pausedAt: instant(),
  pauseReason: text({ enum: PAUSE_REASONS }),
  consecutiveFailures: integer().notNull().default(0),
  failingSince: instant(),
  lastError: text(),
  breakerOpenedAt: instant(),
  nextProbeAt: instant(),
});
