import { setTimeout as sleep } from "node:timers/promises";
import type { Stage } from "./stage.ts";
import { type Party, StallClock } from "./stall-clock.ts";

const TICK_MS = 100;
/** No fault keeps PostgreSQL away for this long. Without a bound, a broken stage would excuse every stall. */
const MAX_UNWRITABLE_MS = 120_000;

export interface Stall {
  who: string;
  ms: number;
}

/**
 * Times each subscriber's wait for a delivery, and the senders' wait for a 200. The clocks stop while a write of its
 * own to PostgreSQL fails, and the subscribers' also while every worker is killed or frozen.
 */
export class StallWatch {
  readonly #stage: Stage;
  readonly #subscribers: StallClock[];
  readonly #senders: StallClock;
  readonly #limitMs: number;
  readonly #running: Promise<void>;
  #isClosed = false;
  #failure: unknown;

  constructor(stage: Stage, subscribers: Party[], senders: Party, limitMs: number) {
    this.#stage = stage;
    this.#subscribers = subscribers.map((party) => new StallClock(party));
    this.#senders = new StallClock(senders);
    this.#limitMs = limitMs;
    this.#running = this.#watch().catch((error) => {
      this.#failure = error;
    });
  }

  /** The longest under each name, which the keys of one subscriber share. Longest first. */
  get longest(): Stall[] {
    return [...this.#subscribers, this.#senders]
      .map(({ party, longestMs }) => ({ who: party.name, ms: longestMs }))
      .sort((a, b) => b.ms - a.ms)
      .filter(({ who }, place, all) => all.findIndex((stall) => stall.who === who) === place);
  }

  /** Those who have waited past the limit. Throws if the watch itself has failed. */
  get stalled(): string[] {
    if (this.#failure) throw this.#failure;
    return this.longest.filter(({ ms }) => ms >= this.#limitMs).map(({ who }) => who);
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#running;
  }

  async #watch(): Promise<void> {
    const { gateway, away, primarySql } = this.#stage;
    let tickedAt = performance.now();
    let writtenAt = tickedAt;
    for (; !this.#isClosed; await sleep(TICK_MS)) {
      const isWritable = await primarySql()`update public.write_probe set writes = writes + 1`.then(
        () => true,
        () => false,
      );
      const now = performance.now();
      // A write that waited for a restart to end says nothing of the time that it waited.
      const wasDown = !isWritable || writtenAt !== tickedAt;
      const hasNoWorker = gateway.workers.every((worker) => away.has(worker));
      for (const clock of this.#subscribers) clock.tick(now - tickedAt, wasDown || hasNoWorker);
      this.#senders.tick(now - tickedAt, wasDown);
      tickedAt = now;
      if (isWritable) writtenAt = now;
      if (now - writtenAt > MAX_UNWRITABLE_MS) throw new Error("PostgreSQL did not come back from a fault");
    }
  }
}
