import { z } from "zod";
import { fromDigits } from "./fields.ts";

const LIMIT_RULE = "must be a whole number from 1 to 500";
const LAST_MILLISECOND = Date.UTC(10000, 0) - 1;

export type Direction = "asc" | "desc";

/** A place in the event list, which runs in the order of (receivedAt, id). */
export interface EventPosition {
  receivedAt: Date;
  id: number;
}

export interface PageRequest<Position = number> {
  limit: number;
  direction: Direction;
  /** The page starts after this place. */
  cursor?: Position;
}

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

export function encodeIdCursor({ id }: { id: number }): string {
  return encode([id]);
}

export function encodeEventCursor({ receivedAt, id }: EventPosition): string {
  return encode([receivedAt.getTime(), id]);
}

export function decodeEventCursor(cursor: string): EventPosition | null {
  const [time, id] = decode(cursor, 2);
  if (time === undefined || id === undefined || time > LAST_MILLISECOND) return null;
  return { receivedAt: new Date(time), id };
}

/** Makes a page of rows that were read with `limit + 1`: the extra one shows that more follow. */
export function toPage<Item>(rows: Item[], limit: number, cursorOf: (item: Item) => string): Page<Item> {
  const items = rows.slice(0, limit);
  const last = items.at(-1);
  return { items, nextCursor: last && rows.length > limit ? cursorOf(last) : null };
}

export const pageQuerySchema = z.strictObject({
  limit: fromDigits(z.int(LIMIT_RULE).min(1, LIMIT_RULE).max(500, LIMIT_RULE)).default(50),
  direction: z.enum(["desc", "asc"]).default("desc").describe("`desc` is newest first."),
  cursor: cursorSchema((cursor) => decode(cursor, 1)[0] ?? null),
});

export const eventPageQuerySchema = pageQuerySchema.extend({ cursor: cursorSchema(decodeEventCursor) });

function cursorSchema<Position>(
  read: (cursor: string) => Position | null,
): z.ZodOptional<z.ZodType<Position, string>> {
  return z
    .string()
    .transform((cursor, context) => {
      const position = read(cursor);
      if (position === null) context.addIssue("must be a cursor from this list's Link header");
      return position ?? z.NEVER;
    })
    .optional()
    .describe("From the `Link` header of the page before.");
}

function encode(numbers: number[]): string {
  return Buffer.from(numbers.join(".")).toString("base64url");
}

function decode(cursor: string, count: number): number[] {
  const numbers = Buffer.from(cursor, "base64url").toString().split(".").map(Number);
  const wellFormed = numbers.every((number) => Number.isSafeInteger(number) && number >= 0);
  return wellFormed && numbers.length === count && encode(numbers) === cursor ? numbers : [];
}
