import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { History, RotateCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, byId, unwrap } from "../../api/client.ts";
import { useSubscriptions } from "../../api/queries.ts";
import type { EventFilters, Replay, Schemas } from "../../api/types.ts";
import { useAction } from "../../api/use-action.ts";
import { formatCount, formatCounted } from "../../format.ts";
import { DialogButton } from "../../ui/dialog.tsx";
import { Form } from "../../ui/form.tsx";
import { Facts } from "../../ui/page.tsx";
import { Loaded, Notice } from "../../ui/states.tsx";
import { describeFilters } from "./describe-filters.ts";
import { ReplayProgress } from "./replay-progress.tsx";

/** In the list a subscription narrows the events. In a replay with no delivery status it only says where they go. */
function isBackfill({ subscriptionId, deliveryStatus }: EventFilters): boolean {
  return subscriptionId !== undefined && deliveryStatus === undefined;
}

export function BulkReplayButton({ filters }: { filters: EventFilters }): ReactNode {
  const title = isBackfill(filters) ? "Backfill this subscription" : "Replay these events";
  return (
    <DialogButton label="Replay all" title={title} icon={History}>
      {(close) => <BulkReplay filters={filters} close={close} />}
    </DialogButton>
  );
}

/** A replay that goes only to the subscriptions that lack the event. */
export function BulkRetryButton({ filters }: { filters: EventFilters }): ReactNode {
  return (
    <DialogButton label="Retry failed" title="Retry failed deliveries" icon={RotateCw}>
      {(close) => <BulkReplay filters={{ ...filters, deliveryStatus: "FAILED" }} close={close} />}
    </DialogButton>
  );
}

interface Plan {
  filters: EventFilters;
  preview: Schemas["ReplayPreview"];
}

function BulkReplay({ filters, close }: { filters: EventFilters; close(): void }): ReactNode {
  const [started, setStarted] = useState<Replay>();
  const plan = useQuery({
    queryKey: ["replay-plan", filters],
    queryFn: () => planReplay(filters),
    staleTime: "static",
    gcTime: 0,
  });
  if (started) return <Following started={started} close={close} />;
  return (
    <Loaded query={plan}>
      {(loaded) => <Confirmation plan={loaded} onStart={setStarted} close={close} />}
    </Loaded>
  );
}

/** It ends at the gateway's present time, so that an event which arrives after the count is not sent twice. */
async function planReplay(given: EventFilters): Promise<Plan> {
  const now = (await unwrap(api.GET("/api/system"))).database.time;
  const filters = { ...given, to: given.to && given.to < now ? given.to : now };
  return { filters, preview: await unwrap(api.GET("/api/replays/preview", { params: { query: filters } })) };
}

function Confirmation({
  plan: { filters, preview },
  onStart,
  close,
}: {
  plan: Plan;
  onStart(replay: Replay): void;
  close(): void;
}): ReactNode {
  const { deliveries, matchedEvents, scannedEvents, totalEvents, complete, warnings } = preview;
  const action = useAction(() => unwrap(api.POST("/api/replays", { body: filters })), onStart);
  const isEmpty = complete && deliveries === 0;
  const count = `${complete ? "" : "at least "}${formatCounted(deliveries, "delivery", "deliveries")}`;
  const repeats = filters.deliveryStatus !== "FAILED";

  return (
    <Form
      action={action}
      submit={isEmpty ? "Send" : `Send ${count}`}
      look={warnings.length > 0 ? "danger" : ""}
      disabled={isEmpty}
      onCancel={close}
    >
      {warnings.map((warning) => (
        <Notice key={warning} tone="bad" title="This would send events twice">
          {warning}
        </Notice>
      ))}
      {!isEmpty && isBackfill(filters) && (
        <Notice tone="warning" title="This can send events that are not in the list">
          The list shows only events with a delivery to this subscription. This sends it every stored event
          that passes the other filters and matches it now, even those that it never had. To leave those out,
          also filter by delivery status.
        </Notice>
      )}
      {isEmpty ? (
        <Notice tone="neutral" title="Nothing to send">
          No event passes these filters and matches an active subscription.
        </Notice>
      ) : (
        <Notice
          tone={repeats ? "warning" : "busy"}
          title={`${formatCounted(matchedEvents, "event")} found, which makes ${count}`}
        >
          {!complete &&
            `The count had time for ${formatCount(scannedEvents)} of ${formatCounted(totalEvents, "event")}. `}
          {repeats
            ? "A subscriber that already has an event gets it again"
            : "Only subscribers that lack an event get it"}
          , under a new <code>webhook-id</code>.
        </Notice>
      )}
      <Facts facts={describeFilters(filters, useSubscriptions().data)} />
    </Form>
  );
}

function Following({ started, close }: { started: Replay; close(): void }): ReactNode {
  const replay = useQuery({
    queryKey: ["replays", started.id],
    queryFn: () => unwrap(api.GET("/api/replays/{id}", byId(started.id))),
    initialData: started,
    refetchInterval: ({ state }) => state.data?.status === "RUNNING" && 750,
  });
  return (
    <>
      <Loaded query={replay}>{(loaded) => <ReplayProgress replay={loaded} />}</Loaded>
      <div className="row apart">
        <p className="muted">
          You can close this, and follow it under <Link to="/replays">Replays</Link>.
        </p>
        <button type="button" className="button" onClick={close}>
          Done
        </button>
      </div>
    </>
  );
}
