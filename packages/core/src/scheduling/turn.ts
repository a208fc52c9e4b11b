// A scheduled subscription's claim is planned: a turn reads the keys that are due, and its plan says what to claim and
// when each key is next due. Times are milliseconds by the database's clock.
import type { SkipReason } from "../statuses.ts";

export interface Turn {
  now: number;
  /** How many requests the worker and the subscription's concurrency limit have room for. */
  room: number;
  probing: boolean;
  /** The latest start that the subscription's rate limit has handed out. */
  lastStartAt: number | null;
  /** Those that have waited longest come first. */
  keys: KeyInTurn[];
  /** How many deliveries were read from each line of each key. A line of this length may have more. */
  depth: number;
  /** Batches that may not go yet: a member is claimed, or one of their ordered keys has something else to finish. */
  heldBatches: string[];
  /** Where keys are ordered, those of each batch that was read. */
  keysOfBatches: Map<string, string[]>;
}

/** What a key remembers between turns. */
export interface KeyMemory {
  /** The latest start that its rate limit has handed out. */
  lastStartAt: number | null;
  /** The newest version that has been claimed for sending, and its delivery. */
  newestVersion: string | null;
  newestDeliveryId: number | null;
  burst: Burst | null;
}

/** Debounced events, of which one delivery is left. */
export interface Burst {
  deliveryId: number;
  newestVersion: string | null;
  firstAt: number;
  lastAt: number;
}

export interface KeyInTurn extends KeyMemory {
  key: string;
  dueAt: number;
  claimed: ClaimsOfKey | null;
  /** Its unclaimed deliveries, in three lines. Retries come in the order they were made if that matters, else by time. */
  retries: Waiting[];
  live: Waiting[];
  bulkReplays: Waiting[];
}

export interface ClaimsOfKey {
  /** Those that are to be sent, and not skipped. */
  sending: number;
  /** When the first runs out, should its worker have died. */
  expiresAt: number;
}

export interface Waiting {
  id: number;
  attemptCount: number;
  createdAt: number;
  retryAt: number | null;
  origin: "live" | "replay" | "bulkReplay";
  version: string | null;
  batchId: string | null;
  /** Known only where batches need it. */
  sizeBytes: number;
  /** An earlier plan skipped it, and its worker died before recording that. */
  skip: Skip | null;
}

export interface Skip {
  reason: SkipReason;
  replacedById: number | null;
}

export interface PlannedClaim {
  id: number;
  attemptCount: number;
  skip: Skip | null;
  stale: boolean;
  batchId: string | null;
  /** Under a rate limit, when it may start. */
  startAt: number | null;
}

export interface KeyChange extends KeyMemory {
  key: string;
  /** Null when it has no delivery left. A time that is past puts it behind the keys that are waiting. */
  dueAt: number | null;
  /** It is due and has not been served, so it stays where it is in the line. */
  keepsPlace: boolean;
}

export interface Plan {
  claims: PlannedClaim[];
  /** Batches to send again, each with all of its members. */
  repeats: { batchId: string; startAt: number | null }[];
  changes: KeyChange[];
  /** The latest start that this plan takes from the subscription's rate limit. */
  lastStartAt: number | null;
  /** What stopped it, if deliveries are still ready. */
  stoppedBy: "room" | "rate" | null;
}
