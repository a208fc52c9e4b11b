import type { Subscription } from "../model.ts";

export const MAX_BATCH_SIZE = 1_000;
export const MAX_BATCH_BYTES = 10 * 1024 * 1024;

export const RULE_FIELDS = [
  "ordered",
  "rateLimitPerSecond",
  "keyFrom",
  "keyMaxConcurrency",
  "keyRateLimitPerSecond",
  "debounce",
  "versionFrom",
  "onStale",
  "batch",
  "delaySeconds",
] as const;

/** The fields of a subscription that its plans depend on. */
export type Rules = Pick<Subscription, (typeof RULE_FIELDS)[number]>;

/** Whether its claims are planned key by key. Without `keyFrom`, all of its deliveries share one key. */
export function isScheduled({
  keyFrom,
  batch,
  delaySeconds,
}: Pick<Rules, "keyFrom" | "batch" | "delaySeconds">): boolean {
  return keyFrom !== null || batch !== null || delaySeconds > 0;
}

export function differ<Fields>(before: Fields, after: Fields, names: readonly (keyof Fields)[]): boolean {
  return names.some((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]));
}
