/** Someone whom the gateway should be serving. */
export interface Party {
  name: string;
  /** Rises each time it is served. */
  readonly served: number;
  readonly isWaiting: boolean;
}

/** How long one party has waited without being served, less the time for which the gateway had an excuse. */
export class StallClock {
  readonly party: Party;
  longestMs = 0;
  #presentMs = 0;
  #served = 0;

  constructor(party: Party) {
    this.party = party;
  }

  /** An excuse stops the clock and does not reset it, so a row of short outages cannot hide a stall. */
  tick(elapsedMs: number, isExcused: boolean): void {
    const { served, isWaiting } = this.party;
    if (served !== this.#served || !isWaiting) this.#presentMs = 0;
    else if (!isExcused) this.#presentMs += elapsedMs;
    this.#served = served;
    this.longestMs = Math.max(this.longestMs, this.#presentMs);
  }
}
