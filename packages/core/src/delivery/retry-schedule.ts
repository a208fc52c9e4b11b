import type { Subscription } from "../model.ts";

const MINUTE = 60;
const HOUR = 60 * MINUTE;

export const DEFAULT_RETRY_DELAYS_SECONDS = [
  1,
  5,
  30,
  2 * MINUTE,
  10 * MINUTE,
  30 * MINUTE,
  HOUR,
  3 * HOUR,
  6 * HOUR,
  12 * HOUR,
];

const MAX_JITTER = 0.1;
const MAX_RETRY_AFTER_MS = 12 * HOUR * 1000;

/** The wait after the given number of failures, from 1. */
export function retryDelayMs(
  { retryDelaysSeconds }: Pick<Subscription, "retryDelaysSeconds">,
  failureCount: number,
): number {
  const delays = retryDelaysSeconds ?? DEFAULT_RETRY_DELAYS_SECONDS;
  return (delays[Math.min(failureCount, delays.length) - 1] ?? 0) * 1000;
}

/** Only ever lengthens a wait, so that deliveries that failed together come back apart, and none early. */
export function withJitter(waitMs: number, random: number): number {
  return Math.ceil(waitMs * (1 + MAX_JITTER * random));
}

/** The wait that a `Retry-After` header asks for, in seconds or as a date. 0 when it cannot be read. */
export function retryAfterMs(header: string | undefined, now: Date): number {
  const text = header?.trim() ?? "";
  // Of HTTP's three date formats, the oldest leaves its zone unsaid.
  const date = /(GMT|UTC|Z|[+-]\d\d:?\d\d)$/.test(text) ? text : `${text} GMT`;
  const wait = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(date) - now.getTime();
  return wait > 0 ? Math.ceil(Math.min(wait, MAX_RETRY_AFTER_MS)) : 0;
}
