import type { Batching } from "../model.ts";
import { fillBatch } from "./fill-batch.ts";
import { KeyPlan } from "./key-plan.ts";
import { findOffers } from "./offers.ts";
import type { Rules } from "./rules.ts";
import { Starts } from "./starts.ts";
import type { Plan, Turn } from "./turn.ts";

/** Decides what a scheduled subscription sends and skips next. Keys take turns, one delivery each. */
export function planTurn(turn: Turn, rules: Rules, newBatchId: () => string): Plan {
  const keys = turn.keys.map((key) => new KeyPlan(findOffers(key, rules, turn)));
  // Probes go to the least tried, so that a few keys which always fail cannot keep the breaker open.
  if (turn.probing) keys.sort((a, b) => triesOf(a) - triesOf(b));
  const starts = new Starts(rules, turn);
  const { taken, repeats } = rules.batch
    ? planBatches(keys, starts, { ...turn, ...rules.batch, ordered: rules.ordered, newBatchId })
    : { taken: takeSingles(keys, starts, turn.room), repeats: [] };
  return {
    claims: keys.flatMap(({ claims }) => claims),
    repeats,
    changes: keys.flatMap((key) => key.toChange(rules, starts, turn.now) ?? []),
    lastStartAt: starts.lastAt,
    stoppedBy: starts.areUsedUp ? "rate" : taken === turn.room ? "room" : null,
  };
}

function triesOf({ offers }: KeyPlan): number {
  return offers[0]?.delivery.attemptCount ?? 0;
}

/** Returns how many it took. */
function takeSingles(keys: KeyPlan[], starts: Starts, room: number): number {
  let taken = 0;
  const queue = [...keys];
  for (const key of queue) {
    if (taken === room || starts.areUsedUp) break;
    const [offer] = key.offers;
    if (!offer || !starts.allowsKey(key.memory.lastStartAt)) continue;
    key.take(offer, null, starts.take(key.memory.lastStartAt));
    taken += 1;
    queue.push(key);
  }
  return taken;
}

interface BatchTerms extends Batching, Turn {
  ordered: boolean;
  newBatchId(): string;
}

/** Batches that are due again go first. But a probe is best made with a new one, since an old one may always fail. */
function planBatches(
  keys: KeyPlan[],
  starts: Starts,
  terms: BatchTerms,
): { taken: number; repeats: Plan["repeats"] } {
  const probes = terms.probing ? takeBatches(keys, starts, terms, terms.room) : 0;
  const repeats = repeatBatches(keys, starts, terms, terms.room - probes);
  const taken = probes + repeats.length;
  return { taken: taken + takeBatches(keys, starts, terms, terms.room - taken), repeats };
}

function repeatBatches(keys: KeyPlan[], starts: Starts, terms: BatchTerms, room: number): Plan["repeats"] {
  const due = new Set(keys.flatMap(({ offers }) => offers.flatMap(({ delivery }) => delivery.batchId ?? [])));
  const repeats: Plan["repeats"] = [];
  const busyKeys = new Set<string>();
  for (const batchId of due) {
    if (repeats.length === room || starts.areUsedUp) break;
    const orderedKeys = terms.keysOfBatches.get(batchId) ?? [];
    if (orderedKeys.some((key) => busyKeys.has(key))) continue;
    for (const key of orderedKeys) busyKeys.add(key);
    repeats.push({ batchId, startAt: starts.take(null) });
  }
  const repeated = new Set(repeats.map(({ batchId }) => batchId));
  for (const key of keys) {
    key.dropMembersOf(repeated);
    key.isServed ||= busyKeys.has(key.key);
  }
  return repeats;
}

/** A batch goes when it is full, or one of its members has waited long enough. Returns how many it made. */
function takeBatches(keys: KeyPlan[], starts: Starts, terms: BatchTerms, room: number): number {
  let made = 0;
  for (; made < room && !starts.areUsedUp; made++) {
    const free = keys.filter(({ offers, isServed }) => offers.length > 0 && !(terms.ordered && isServed));
    const lines = free.map(({ offers }) => offers.filter(({ delivery }) => !delivery.batchId));
    const { members, isFull } = fillBatch(lines, terms.maxSize);
    if (members.length === 0) break;
    // With more unread, the next turn can fill it. But a turn that made no batch would only read the same again.
    const mayFill = free.some(({ mayHaveMore }) => mayHaveMore);
    const isDue = mayFill ? made === 0 : members.some(({ sendBy }) => sendBy <= terms.now);
    if (!isFull && !isDue) break;

    const [batchId, startAt, chosen] = [terms.newBatchId(), starts.take(null), new Set(members)];
    for (const key of free)
      for (const offer of key.offers.filter((one) => chosen.has(one))) key.take(offer, batchId, startAt);
  }
  return made;
}
