import { useQuery } from "@tanstack/react-query";
import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { api, unwrapAll } from "../../api/client.ts";
import type { Delivery, EventDetail, Schemas, Subscription } from "../../api/types.ts";
import { formatDuration } from "../../format.ts";
import { Code } from "../../ui/code/code.tsx";
import { Badge, type Tone } from "../../ui/status.tsx";
import { RelativeTime, Time } from "../../ui/time.tsx";

type Log = Schemas["DeliveryLog"];

/** How many attempts the API includes with an event. */
const INCLUDED_LOGS = 500;

const HOLD_REASONS: Record<Schemas["HoldReason"], string> = {
  paused: "Held until the subscription is resumed.",
  circuitBreaker: "Held while the subscriber is down: its circuit breaker is open.",
  ordered: "Held behind an earlier event: this subscription delivers in order.",
  rateLimit: "Held by the subscription’s rate limit.",
  maxConcurrency: "Held until one of the subscription’s running attempts ends.",
  backlog: "Waiting its turn in the subscription’s backlog.",
};

interface TimelineProps {
  event: EventDetail;
  delivery: Delivery;
  subscription?: Subscription;
}

export function Timeline({ event, delivery, subscription }: TimelineProps): ReactNode {
  const logs = useLogs(event, delivery);
  const outlook = describeOutlook(delivery, subscription);
  return (
    <ol className="timeline">
      {logs.map((log) => (
        <Attempt key={log.id} log={log} open={delivery.latest && log === logs.at(-1) && !log.success} />
      ))}
      {outlook && (
        <li className="upcoming" data-tone={outlook.tone}>
          {outlook.text}
        </li>
      )}
    </ol>
  );
}

function useLogs(event: EventDetail, { id, attemptCount }: Delivery): Log[] {
  const included = event.deliveryLogs.filter(({ deliveryId }) => deliveryId === id);
  const all = useQuery({
    queryKey: ["delivery-logs", id, attemptCount],
    queryFn: () =>
      unwrapAll((page) =>
        api.GET("/api/deliveries/{id}/logs", {
          params: { path: { id }, query: { ...page, direction: "asc" } },
        }),
      ),
    enabled: event.deliveryLogs.length >= INCLUDED_LOGS && included.length < attemptCount,
  });
  return all.data ?? included;
}

function Attempt({ log, open }: { log: Log; open: boolean }): ReactNode {
  const { attemptNumber, success, responseStatus, responseBody, error } = log;
  return (
    <li data-tone={success ? "good" : "bad"}>
      <details className="attempt" open={open}>
        <summary>
          <span>Attempt {attemptNumber}</span>
          <Badge tone={success ? "good" : "bad"}>{responseStatus || "No response"}</Badge>
          {log.probe && <Badge>Probe</Badge>}
          <span className="muted">{formatDuration(log.durationMs)}</span>
          <Time at={log.attemptedAt} />
          <ChevronRight />
        </summary>
        <div className="stack tight">
          {error && <p className="toned">{error}</p>}
          {responseBody ? (
            <Code
              label={`Response to attempt ${attemptNumber} of delivery ${log.deliveryId}`}
              text={responseBody}
              look="boxed"
            />
          ) : (
            responseStatus > 0 && <p className="muted">The response had no body.</p>
          )}
        </div>
      </details>
    </li>
  );
}

/** What happens next, or why nothing will. */
function describeOutlook(
  { status, nextAttemptAt, attemptCount, holdReason, cancelRequested }: Delivery,
  subscription?: Subscription,
): { tone: Tone; text: ReactNode } | null {
  if (cancelRequested && status === "PENDING") {
    return { tone: "warning", text: "Cancelled: the attempt that is under way is its last." };
  }
  switch (status) {
    case "DELIVERED":
      return null;
    case "PENDING": {
      if (nextAttemptAt === null) return { tone: "busy", text: "Waiting its turn in a recovery." };
      const isAhead = Date.parse(nextAttemptAt) > Date.now();
      return {
        tone: "busy",
        text: (
          <>
            Attempt {attemptCount + 1} is due {isAhead ? <RelativeTime at={nextAttemptAt} /> : "now"}
          </>
        ),
      };
    }
    case "HELD": {
      const probeAt = holdReason === "circuitBreaker" && subscription?.health.nextProbeAt;
      return {
        tone: "warning",
        text: (
          <>
            {HOLD_REASONS[holdReason ?? "backlog"]}{" "}
            {probeAt && (
              <>
                Next probe: <RelativeTime at={probeAt} />
              </>
            )}
          </>
        ),
      };
    }
    case "FAILED":
      return {
        tone: "neutral",
        text: <span className="muted">No further attempt will be made on its own.</span>,
      };
    case "SKIPPED":
      return { tone: "neutral", text: "Nothing was sent: the subscription’s transform returned null." };
    case "CANCELLED":
      return { tone: "neutral", text: "Cancelled, by an operator or because the subscription was deleted." };
  }
}
