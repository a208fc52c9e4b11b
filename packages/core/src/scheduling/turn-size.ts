import { LOOKAHEAD_MS, spacingMs } from "../delivery/flow-control.ts";
import type { Rules } from "./rules.ts";

/** Bounds what one turn reads and claims. */
const MAX_DELIVERIES = 2_000;
/** Some of the keys that are due have just finished, and need only be removed. */
const SPARE_KEYS = 32;

/** How much a turn reads. */
export interface TurnSize {
  requests: number;
  keys: number;
  /** Shared out among the keys that are due. */
  deliveries: number;
  /** From one line of one key. */
  maxDepth: number;
  /** Keys that are due within this are read too, since their deliveries may fill a batch. */
  aheadMs: number;
}

export function sizeTurn(rules: Rules, wanted: number): TurnSize {
  const { batch, ordered, rateLimitPerSecond, keyMaxConcurrency } = rules;
  const perRequest = batch?.maxSize ?? 1;
  const startsAhead = rateLimitPerSecond === null ? wanted : LOOKAHEAD_MS / spacingMs(rateLimitPerSecond) + 1;
  const requests = Math.floor(Math.min(wanted, startsAhead, MAX_DELIVERIES / perRequest));
  const sendable = requests * perRequest;
  const keys = Math.min(2 * sendable, MAX_DELIVERIES) + SPARE_KEYS;
  const ofOneKey = ordered ? perRequest : Math.min(sendable, keyMaxConcurrency ?? sendable);
  const maySkip = rules.debounce !== null || rules.onStale === "skip";
  return {
    requests,
    keys,
    deliveries: maySkip || batch ? Math.max(2 * keys, 2 * MAX_DELIVERIES) : keys,
    maxDepth: maySkip ? Math.max(ofOneKey, MAX_DELIVERIES / 4) : ofOneKey,
    aheadMs: (batch?.maxWaitSeconds ?? 0) * 1000,
  };
}
