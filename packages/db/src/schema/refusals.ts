import { ORIGINS } from "@webhookflow/core/health/source-health";
import { index, integer, text } from "drizzle-orm/pg-core";
import { bytes, identity, instant, reference, schema } from "./columns.ts";
import { sources } from "./configuration.ts";

/** A source's latest refused requests. They hold no body and no header's value. */
export const rejections = schema.table(
  "rejections",
  {
    id: identity(),
    sourceId: reference()
      .notNull()
      .references(() => sources.id, { onDelete: "cascade" }),
    rejectedAt: instant().notNull().defaultNow(),
    responseStatus: integer().notNull(),
    reason: text().notNull(),
    diagnosis: text().notNull(),
    /** Null if version 0.1 wrote it. */
    origin: text({ enum: ORIGINS }),
    remoteAddress: text(),
    sizeBytes: integer(),
    headerNames: text().array().notNull(),
  },
  (table) => [index("rejections_by_source").on(table.sourceId, table.id)],
);

/**
 * Tokens of schemes that do not sign the body, so that a captured signature fits no other body. They are not
 * kept by source, since several sources may share one signing key.
 */
export const nonces = schema.table(
  "nonces",
  {
    nonce: text().primaryKey(),
    bodyDigest: bytes().notNull(),
    expiresAt: instant().notNull(),
  },
  (table) => [index("nonces_by_expiry").on(table.expiresAt)],
);
