import { CLAIM_MS } from "../delivery/flow-control.ts";
import type { KeyOffers, Offer } from "./offers.ts";
import type { Rules } from "./rules.ts";
import { after, type Starts } from "./starts.ts";
import type { KeyChange, KeyMemory, PlannedClaim } from "./turn.ts";
import { isOlder } from "./version.ts";

/** A request that left late is made up for within this, so its key must still be there. */
const REMEMBER_START_MS = 1_000;

/** One key's part in a plan: which of its offers were taken, and what that leaves it with. */
export class KeyPlan {
  readonly claims: PlannedClaim[];
  readonly memory: KeyMemory;
  readonly #found: KeyOffers;
  /** Not yet taken, in the order in which they may be. */
  offers: Offer[];
  isServed = false;

  constructor(found: KeyOffers) {
    const { lastStartAt, newestVersion, newestDeliveryId } = found.key;
    this.#found = found;
    this.offers = found.offers;
    this.memory = { lastStartAt, newestVersion, newestDeliveryId, burst: found.burst };
    this.claims = [...found.skips].map(([{ id, attemptCount }, skip]) => ({
      id,
      attemptCount,
      skip,
      stale: skip.reason === "stale",
      batchId: null,
      startAt: null,
    }));
  }

  get mayHaveMore(): boolean {
    return this.#found.mayHaveMore;
  }

  get key(): string {
    return this.#found.key.key;
  }

  take(offer: Offer, batchId: string | null, startAt: number | null): void {
    this.offers.splice(this.offers.indexOf(offer), 1);
    const { id, attemptCount, version } = offer.delivery;
    const { memory } = this;
    this.claims.push({ id, attemptCount, skip: null, stale: offer.stale, batchId, startAt });
    this.isServed = true;
    memory.lastStartAt = startAt;
    if (version && !isOlder(version, memory.newestVersion))
      [memory.newestVersion, memory.newestDeliveryId] = [version, id];
  }

  /** For members of a batch that is sent again, which are claimed with it. */
  dropMembersOf(batchIds: Set<string>): void {
    const others = this.offers.filter(({ delivery: { batchId } }) => !batchId || !batchIds.has(batchId));
    this.isServed ||= others.length < this.offers.length;
    this.offers = others;
  }

  /** Null if nothing about it has changed. */
  toChange(rules: Rules, starts: Starts, now: number): KeyChange | null {
    const { key, claimed, retries, live, bulkReplays, dueAt: wasDueAt } = this.#found.key;
    const hasMoved = this.isServed || this.claims.length > 0;
    if (!claimed && retries.length + live.length + bulkReplays.length === 0)
      return { key, ...this.memory, dueAt: this.#forgetAt(rules, now), keepsPlace: false };

    const sendBy = this.offers.reduce((first, offer) => Math.min(first, offer.sendBy), Infinity);
    const readyAt = Math.min(sendBy, this.#found.nextAt, this.mayHaveMore && hasMoved ? now : Infinity);
    // Each record signals its key. This is for a claim that ends with none.
    const expiresAt = Math.min(claimed?.expiresAt ?? Infinity, hasMoved ? now + CLAIM_MS : Infinity);
    const dueAt = Math.min(expiresAt, Math.max(readyAt, starts.turnOfKey(this.memory.lastStartAt)));
    const staysInPlace = dueAt <= now ? wasDueAt <= now : Math.abs(dueAt - wasDueAt) < 1;
    if (staysInPlace && !hasMoved) return null;
    return { key, ...this.memory, dueAt, keepsPlace: staysInPlace && !this.isServed };
  }

  #forgetAt({ keyRateLimitPerSecond }: Rules, now: number): number | null {
    const at = after(this.memory.lastStartAt, keyRateLimitPerSecond) + REMEMBER_START_MS;
    return at > now ? at : null;
  }
}
