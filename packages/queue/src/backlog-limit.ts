import type { JobRequest } from "@webhookflow/core/delivery/jobs";
import type { QueueState } from "./backend.ts";

/** The most jobs that wait, and the most that are delayed. The poll finds the rows of any more. */
export const MAX_JOBS = 1_000;
/** A busy producer counts again after this many, or it would take jobs that are long done for a backlog. */
const RECOUNT_AFTER = MAX_JOBS / 4;

/** Keeps the queue from growing with a backlog, by the last count plus what this process has added since. */
export class BacklogLimit {
  #waiting = 0;
  #delayed = 0;
  #admitted = 0;
  #settled = 0;
  #counted = 0;

  /** Those of the requests that there is room for. Call `settle` when their add has ended. */
  admit(requests: JobRequest[], now: number): JobRequest[] {
    return requests.filter(({ dueAt }) => {
      const isDelayed = dueAt !== undefined && dueAt.getTime() > now;
      const ahead = isDelayed ? Math.max(this.#waiting, this.#delayed) : this.#waiting;
      if (ahead + this.#admitted - this.#counted >= MAX_JOBS) return false;
      this.#admitted++;
      return true;
    });
  }

  settle(count: number): void {
    this.#settled += count;
  }

  get needsRecount(): boolean {
    return this.#settled - this.#counted >= RECOUNT_AFTER;
  }

  async recount(inspect: () => Promise<QueueState>): Promise<QueueState> {
    const settledBefore = this.#settled;
    const state = await inspect();
    this.#counted = settledBefore;
    this.#waiting = state.waiting;
    this.#delayed = state.delayed;
    return state;
  }
}
