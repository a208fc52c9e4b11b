import type { ReactNode } from "react";
import { api, byId, unwrap } from "../../api/client.ts";
import type { Subscription } from "../../api/types.ts";
import { formatCounted } from "../../format.ts";
import { AdminOnly } from "../../shell/guards.tsx";
import { ActionButton } from "../../ui/actions.tsx";
import { Notice } from "../../ui/states.tsx";
import { RelativeTime, Time } from "../../ui/time.tsx";

export const PAUSE_CAUSES: Record<NonNullable<Subscription["health"]["pauseReason"]>, string> = {
  manual: "Paused by an operator",
  gone: "Paused because it answered 410 Gone",
  failing: "Paused after days of failure",
};

export function HealthNotice({
  subscription: { id, active, health },
}: {
  subscription: Subscription;
}): ReactNode {
  const { status, pauseReason, pausedAt, consecutiveFailures, failingSince, nextProbeAt, lastError } = health;
  const failures = failingSince && (
    <p>
      {formatCounted(consecutiveFailures, "failure")} in a row since <Time at={failingSince} />. The latest:{" "}
      {lastError}
    </p>
  );
  const closeBreaker = (
    <AdminOnly>
      <ActionButton
        label="Try now"
        run={() => unwrap(api.POST("/api/subscriptions/{id}/resume", byId(id)))}
        done="Circuit breaker closed"
      />
    </AdminOnly>
  );

  return (
    <>
      {!active && (
        <Notice tone="neutral" title="Inactive">
          It matches no new event.
        </Notice>
      )}
      {pauseReason && pausedAt && (
        <Notice tone="warning" title={PAUSE_CAUSES[pauseReason]}>
          Since <Time at={pausedAt} /> its deliveries are held. They go out when it is resumed.
          {failures}
        </Notice>
      )}
      {status === "unhealthy" && (
        <Notice tone="bad" title="The circuit breaker is open" action={closeBreaker}>
          Deliveries are held until a probe succeeds.{" "}
          {nextProbeAt && (
            <>
              Next probe: <RelativeTime at={nextProbeAt} />
            </>
          )}
          {failures}
        </Notice>
      )}
      {status === "failing" && (
        <Notice tone="warning" title="Attempts are failing">
          {failures}
        </Notice>
      )}
    </>
  );
}
