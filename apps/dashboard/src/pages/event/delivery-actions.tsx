import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { api, byId, unwrap } from "../../api/client.ts";
import type { Delivery } from "../../api/types.ts";
import { ActionButton, ConfirmButton } from "../../ui/actions.tsx";

export function isUnfinished({ status }: Delivery): boolean {
  return status === "PENDING" || status === "HELD";
}

export function DeliveryActions({
  delivery,
  isPaused,
}: {
  delivery: Delivery;
  isPaused: boolean;
}): ReactNode {
  const { id, eventId, subscriptionId, status } = delivery;
  if (status !== "FAILED" && !isUnfinished(delivery)) return null;
  return (
    <>
      <Link
        className="button small"
        to="/subscriptions/$id/edit"
        params={{ id: subscriptionId }}
        search={{ event: eventId }}
      >
        Edit subscription
      </Link>
      {status === "FAILED" && (
        <ActionButton
          label="Retry"
          look="small"
          run={() => unwrap(api.POST("/api/deliveries/{id}/retry", byId(id)))}
          done="Retry started"
        />
      )}
      {isUnfinished(delivery) && <CancelButton delivery={delivery} />}
      {!isPaused && canBeHurried(delivery) && (
        <ActionButton
          label="Send now"
          look="small primary"
          run={() => unwrap(api.POST("/api/deliveries/{id}/send-now", byId(id)))}
          done="Sending it now"
        />
      )}
    </>
  );
}

export function CancelButton({
  delivery: { id, subscriptionName, cancelRequested },
}: {
  delivery: Delivery;
}): ReactNode {
  if (cancelRequested) return null;
  return (
    <ConfirmButton
      label="Cancel"
      look="small"
      question={`Give up the delivery to ${subscriptionName}?`}
      confirm="Give it up"
      run={() => unwrap(api.POST("/api/deliveries/{id}/cancel", byId(id)))}
      done="It will not be attempted again"
    >
      No further attempt is made, and Recover leaves it alone. In an ordered subscription, the next event goes
      out. The event is kept, and can be replayed.
    </ConfirmButton>
  );
}

/** One that is already due, or held by an order or a limit, would go no sooner. */
function canBeHurried({ status, holdReason, nextAttemptAt }: Delivery): boolean {
  if (status === "HELD") return holdReason === "circuitBreaker";
  return status === "PENDING" && (nextAttemptAt === null || Date.parse(nextAttemptAt) > Date.now());
}
