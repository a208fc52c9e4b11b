import { throttle } from "@webhookflow/core/timing/throttle";

const MAX_OUTAGES_A_MINUTE = 5;
const MINUTE_MS = 60_000;

export interface QueueLogger {
  warn(details: object, message: string): void;
}

/** One line when the queue is bypassed, and one when it works again. A queue that flaps gets only a few. */
export class BypassLog {
  readonly #logger: QueueLogger;
  #outageTimes: number[] = [];
  #saidBypassed = false;

  /** For an add that failed although the queue passes its check. */
  readonly droppedJob = throttle(MINUTE_MS, (err: unknown) =>
    this.#logger.warn({ err }, "A job could not be queued. The poll finds its deliveries"),
  );

  constructor(logger: QueueLogger) {
    this.#logger = logger;
  }

  update(reason: string | null): void {
    if (this.#saidBypassed === (reason !== null)) return;
    if (reason === null) {
      this.#logger.warn({}, "The queue works again");
    } else {
      const now = performance.now();
      this.#outageTimes = this.#outageTimes.filter((time) => now - time < MINUTE_MS);
      if (this.#outageTimes.length >= MAX_OUTAGES_A_MINUTE) return;
      this.#outageTimes.push(now);
      this.#logger.warn({ reason }, "The queue is bypassed. Workers poll PostgreSQL until it works again");
    }
    this.#saidBypassed = reason !== null;
  }

  evictionPolicy(policy: string | null): void {
    if (policy === null || policy === "noeviction") return;
    this.#logger.warn(
      { policy },
      "Redis may evict queued jobs, which delays their deliveries. Set its maxmemory-policy to noeviction",
    );
  }
}
