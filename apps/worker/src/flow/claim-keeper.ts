import type { Database } from "@webhookflow/db/connection/database";
import { CLAIM_MS, renewClaims } from "@webhookflow/db/delivery/claims";
import type { DueDelivery } from "@webhookflow/db/delivery/load-deliveries";

const CHECK_EVERY_MS = 100;
/** An attempt that takes longer is claimed, which lets its job end and make room for the next. */
const CLAIM_AFTER_MS = 400;
const RENEW_AFTER_MS = CLAIM_MS / 3;

/** Keeps the claims on this worker's deliveries alive, so that only a dead worker's run out. */
export interface ClaimKeeper {
  /** `onClaimed` is called once PostgreSQL has the claim, which a quick attempt never needs. */
  keep(delivery: DueDelivery, onClaimed: () => void): void;
  drop(delivery: DueDelivery): void;
  stop(): void;
}

export function createClaimKeeper(db: Database, logFailure: (error: unknown) => void): ClaimKeeper {
  const kept = new Map<DueDelivery, { dueAt: number; onClaimed: () => void }>();
  let renewing = false;

  async function renewDue(): Promise<void> {
    const now = performance.now();
    const due = [...kept].filter(([, { dueAt }]) => dueAt <= now);
    if (renewing || due.length === 0) return;
    renewing = true;
    try {
      await renewClaims(
        db,
        due.map(([delivery]) => delivery),
      );
      for (const [, claim] of due) {
        claim.dueAt = now + RENEW_AFTER_MS;
        claim.onClaimed();
      }
    } catch (error) {
      logFailure(error);
    } finally {
      renewing = false;
    }
  }

  const timer = setInterval(renewDue, CHECK_EVERY_MS);
  return {
    keep(delivery, onClaimed) {
      const waitMs = delivery.owner === "claim" ? RENEW_AFTER_MS : CLAIM_AFTER_MS;
      kept.set(delivery, { dueAt: performance.now() + waitMs, onClaimed });
    },
    drop: (delivery) => void kept.delete(delivery),
    stop: () => clearInterval(timer),
  };
}
