import type { ReactNode } from "react";
import type { Recovery, Subscription } from "../../api/types.ts";
import { DeliveryProgress } from "../../ui/delivery-progress.tsx";
import { StatusBadge } from "../../ui/status.tsx";
import { Time } from "../../ui/time.tsx";

const SHOWN_AFTERWARDS_MS = 10 * 60_000;

const OBSTACLES: Record<NonNullable<Recovery["waitingFor"]>, string> = {
  paused: "It goes on once the subscription is resumed.",
  circuitBreaker: "It goes on once a probe finds the subscriber up.",
  ordered: "It goes on once the first delivery in line is delivered or cancelled.",
};

/** Those of these subscriptions that are running or have just ended. */
export function Recoveries({ subscriptions }: { subscriptions: Subscription[] }): ReactNode {
  return subscriptions.map(
    ({ id, name, recovery }) =>
      recovery && isRecent(recovery) && <RecoveryProgress key={id} name={name} recovery={recovery} />,
  );
}

function isRecent({ finishedAt }: Recovery): boolean {
  return finishedAt === null || Date.now() - Date.parse(finishedAt) < SHOWN_AFTERWARDS_MS;
}

function RecoveryProgress({ name, recovery }: { name: string; recovery: Recovery }): ReactNode {
  const { status, waitingFor, counting, total, failed, retrying, createdAt } = recovery;
  const label = `Recovery of ${name}`;
  const fellShort = status === "COMPLETED" && failed + retrying > 0;
  return (
    <section className="card card-body stack tight" aria-label={label}>
      <div className="row apart">
        <div className="row">
          <strong>{label}</strong>
          <StatusBadge status={fellShort ? "failedAgain" : status} />
        </div>
        <small className="muted">
          Started <Time at={createdAt} />
        </small>
      </div>
      {status === "COMPLETED" && total === 0 ? (
        <p>It found no failed or waiting delivery, so nothing was sent.</p>
      ) : (
        <DeliveryProgress label={label} counts={recovery} isComplete={status === "COMPLETED"}>
          {counting && " · still counting"}
        </DeliveryProgress>
      )}
      {waitingFor && <p>{OBSTACLES[waitingFor]}</p>}
    </section>
  );
}
