import { RATE_MARGIN_MS } from "@webhookflow/core/delivery/flow-control";
import { postponeStarts } from "@webhookflow/db/work/renew-claims";
import type { RateSlot } from "../claims.ts";
import type { WorkerContext } from "../worker-context.ts";

/** The rest of the margin is left for the network and the subscriber. */
const TOLERANCE_MS = RATE_MARGIN_MS / 2;
/** After the slot. It must be before the start one second later is handed out, and late enough to cover many. */
const MAKE_UP_AFTER_MS = 500;

/** A gap of a second parts a request from all later ones, however late it was. */
const MAX_GAP_MS = 1_000;

/**
 * A request that leaves late, after a TLS handshake say, lands closer to those a second behind it, and could put the
 * subscriber over its rate. So the time is made up by a gap in the starts between them.
 */
export class LateStarts {
  readonly #subscriptionId: number;
  readonly #context: WorkerContext;
  #owedMs = 0;

  constructor(subscriptionId: number, context: WorkerContext) {
    this.#subscriptionId = subscriptionId;
    this.#context = context;
  }

  /** After a freeze, say. It could no longer be made up for, so the delivery needs a new slot. */
  isMissed({ latest }: RateSlot): boolean {
    return performance.now() - latest > MAKE_UP_AFTER_MS;
  }

  /** The request for this slot is leaving now. */
  note({ earliest }: RateSlot): void {
    const lateMs = performance.now() - earliest;
    if (lateMs <= TOLERANCE_MS) return;
    if (this.#owedMs === 0) setTimeout(() => this.#makeUp(), Math.max(0, MAKE_UP_AFTER_MS - lateMs)).unref();
    this.#owedMs = Math.max(this.#owedMs, Math.min(lateMs - TOLERANCE_MS, MAX_GAP_MS));
  }

  #makeUp(): void {
    const { db, logFailure } = this.#context;
    postponeStarts(db, this.#subscriptionId, this.#owedMs).catch(logFailure);
    this.#owedMs = 0;
  }
}
