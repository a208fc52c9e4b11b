import type { Batching } from "../model.ts";
import { fillBatch } from "./fill-batch.ts";
import { KeyPlan } from "./key-plan.ts";
import { findOffers } from "./offers.ts";
import type { Rules } from "./rules.ts";
import { Starts } from "./starts.ts";
import type { KeyInTurn, Plan, Turn } from "./turn.ts";

/** Decides what a scheduled subscription sends and skips next. Keys take turns, one delivery each. */
export function planTurn(turn: Turn, rules: Rules, newBatchId: () => string): Plan {
  const inTurn = turn.probing ? turn.keys.toSorted((a, b) => leastTries(a) - leastTries(b)) : turn.keys;
  const keys = inTurn.map((key) => new KeyPlan(findOffers(key, rules, turn)));
  const starts = new Starts(rules, turn);
  const repeats = rules.batch ? repeatBatches(keys, starts, turn.room) : [];
  const room = turn.room - repeats.length;
  const taken = rules.batch
    ? takeBatches(keys, starts, { ...rules.batch, ordered: rules.ordered, room, now: turn.now, newBatchId })
    : takeSingles(keys, starts, room);
  return {
    claims: keys.flatMap(({ claims }) => claims),
    repeats,
    changes: keys.flatMap((key) => key.toChange(rules, starts, turn.now) ?? []),
    lastStartAt: starts.lastAt,
    stoppedBy: starts.areUsedUp ? "rate" : taken === room ? "room" : null,
  };
}

/** Probes go to the least tried, so that a few keys which always fail cannot keep the breaker open. */
function leastTries({ retries, live, bulkReplays }: KeyInTurn): number {
  return retries[0] && !live[0] && !bulkReplays[0] ? retries[0].attemptCount : 0;
}

/** Returns how many it took. */
function takeSingles(keys: KeyPlan[], starts: Starts, room: number): number {
  let taken = 0;
  const queue = [...keys];
  for (const key of queue) {
    if (taken === room || starts.areUsedUp) break;
    if (key.offers.length === 0 || !starts.allowsKey(key.memory.lastStartAt)) continue;
    key.take(null, starts.take(key.memory.lastStartAt));
    taken += 1;
    queue.push(key);
  }
  return taken;
}

function repeatBatches(keys: KeyPlan[], starts: Starts, room: number): Plan["repeats"] {
  const due = new Set(keys.flatMap(({ offers }) => offers.flatMap(({ delivery }) => delivery.batchId ?? [])));
  const repeats: Plan["repeats"] = [];
  for (const batchId of due) {
    if (repeats.length === room || starts.areUsedUp) break;
    repeats.push({ batchId, startAt: starts.take(null) });
  }
  const repeated = new Set(repeats.map(({ batchId }) => batchId));
  for (const key of keys) key.dropMembersOf(repeated);
  return repeats;
}

interface BatchTerms extends Batching {
  ordered: boolean;
  room: number;
  now: number;
  newBatchId(): string;
}

/** A batch goes when it is full, or one of its members has waited long enough. Returns how many it made. */
function takeBatches(keys: KeyPlan[], starts: Starts, terms: BatchTerms): number {
  let made = 0;
  for (; made < terms.room && !starts.areUsedUp; made++) {
    const free = keys.filter(({ offers, isServed }) => offers.length > 0 && !(terms.ordered && isServed));
    const { members, isFull } = fillBatch(
      free.map(({ offers }) => offers),
      terms.maxSize,
    );
    if (members.length === 0) break;
    // With more unread, the next turn can fill it. But a turn that made no batch would only read the same again.
    const mayFill = free.some(({ mayHaveMore }) => mayHaveMore);
    const isDue = mayFill ? made === 0 : members.some(({ sendBy }) => sendBy <= terms.now);
    if (!isFull && !isDue) break;

    const [batchId, startAt, chosen] = [terms.newBatchId(), starts.take(null), new Set(members)];
    for (const key of free) while (key.offers[0] && chosen.has(key.offers[0])) key.take(batchId, startAt);
  }
  return made;
}
