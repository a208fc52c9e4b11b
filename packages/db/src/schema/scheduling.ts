import type { Burst } from "@webhookflow/core/scheduling/turn";
import { sql } from "drizzle-orm";
import {
  bigint,
  doublePrecision,
  index,
  integer,
  json,
  primaryKey,
  text,
  timestamp,
} from "drizzle-orm/pg-core";
import { instant, reference, schema } from "./columns.ts";

/** A row for each subscription that has keys, batches or a delay. One worker at a time plans its claims. */
export const schedules = schema.table("schedules", {
  subscriptionId: reference().primaryKey(),
  plannedBy: integer(),
  plannedUntil: instant(),
  /** Rises with each turn, and with anything that makes a plan out of date. */
  planNumber: bigint({ mode: "number" }).notNull().default(0),
  /** Set while its backlog gets new keys, during which nothing is claimed: the last id that has. */
  rekeyedTo: reference(),
  /** Below these it has no key that is due, and no signal. See `work/watermarks.ts`. */
  keyWatermark: instant().notNull().default(sql`'-infinity'`),
  signalWatermark: reference().notNull().default(0),
});

/** The keys that have unfinished deliveries, or something to remember. They take turns in the order of `dueAt`. */
export const deliveryKeys = schema.table(
  "delivery_keys",
  {
    subscriptionId: reference().notNull(),
    key: text().notNull(),
    /** When it next needs a turn, unless a signal comes first. Null once only its version is left. */
    dueAt: timestamp({ withTimezone: true }),
    idleSince: instant(),
    /** The latest start that its rate limit has handed out. */
    lastStartAt: timestamp({ withTimezone: true }),
    newestVersion: text(),
    newestDeliveryId: reference(),
    burst: json().$type<Burst>(),
  },
  (table) => [
    primaryKey({ name: "delivery_keys_pkey", columns: [table.subscriptionId, table.key] }),
    index("delivery_keys_in_turn")
      .on(table.subscriptionId, table.dueAt)
      .where(sql`${table.dueAt} is not null`),
    index("delivery_keys_idle").on(table.idleSince).where(sql`${table.idleSince} is not null`),
  ],
);

/** Says that a key's deliveries have changed. Ingest and workers only append here, so they wait for nobody. */
export const keySignals = schema.table(
  "key_signals",
  {
    id: reference().generatedByDefaultAsIdentity(),
    subscriptionId: reference().notNull(),
    createdAt: instant().notNull().defaultNow(),
    /** A gap to leave in the starts that the key's rate limit hands out. */
    postponeMs: doublePrecision(),
    key: text().notNull(),
  },
  (table) => [primaryKey({ name: "key_signals_pkey", columns: [table.subscriptionId, table.id] })],
);
