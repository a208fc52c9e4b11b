import { bigint, customType, pgSchema, timestamp } from "drizzle-orm/pg-core";

export const schema = pgSchema("webhookflow");

export const identity = () => bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity();

/** The id of a row elsewhere. The busy tables have no foreign keys, whose upkeep every insert would pay. */
export const reference = () => bigint({ mode: "number" });

/** Milliseconds, so that a time survives a trip through JavaScript and can serve in a cursor. */
export const instant = () => timestamp({ withTimezone: true, precision: 3 });

export const bytes = customType<{ data: Buffer }>({ dataType: () => "bytea" });

/** Text sealed by `Cipher`. */
export const sealed = customType<{ data: string }>({ dataType: () => "text" });
