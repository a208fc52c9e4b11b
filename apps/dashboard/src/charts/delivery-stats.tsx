import type { ReactNode } from "react";
import type { EventFilters, Schemas, Subscription } from "../api/types.ts";
import { formatCount, formatCounted, formatDuration, formatShare } from "../format.ts";
import { Stat } from "../ui/stat.tsx";
import { RelativeTime } from "../ui/time.tsx";

interface DeliveryStatsProps {
  totals: Schemas["AnalyticsFigures"] | undefined;
  /** Those whose backlogs are added up. */
  subscriptions: Subscription[];
  from: string;
  subscriptionId?: number;
}

/** The headline figures, of the whole gateway or of one subscription. */
export function DeliveryStats({
  totals,
  subscriptions,
  from,
  subscriptionId,
}: DeliveryStatsProps): ReactNode {
  if (!totals) return null;
  const { totalEvents, totalDeliveries, deliveriesByStatus, successRate, totalAttempts, latencyMs } = totals;
  const scope: EventFilters = { from, subscriptionId };
  const backlog = subscriptions.reduce((sum, { backlog }) => sum + backlog.count, 0);
  const [oldest] = subscriptions.flatMap(({ backlog }) => backlog.oldestAt ?? []).sort();

  return (
    <div className="card stats">
      <Stat
        label={totalEvents === null ? "Deliveries" : "Events"}
        value={formatCount(totalEvents ?? totalDeliveries)}
        note={
          totalEvents === null
            ? `${formatCount(deliveriesByStatus.FAILED ?? 0)} failed`
            : formatCounted(totalDeliveries, "delivery", "deliveries")
        }
        events={scope}
      />
      <Stat
        label="Success rate"
        value={formatShare(successRate)}
        note={`of ${formatCounted(totalAttempts, "attempt")}`}
        events={{ ...scope, deliveryStatus: "FAILED" }}
      />
      <Stat
        label="Median latency"
        value={formatDuration(latencyMs?.p50)}
        note={
          latencyMs
            ? `p95 ${formatDuration(latencyMs.p95)} · p99 ${formatDuration(latencyMs.p99)}`
            : "Nothing delivered"
        }
        events={{ ...scope, deliveryStatus: "DELIVERED" }}
      />
      <Stat
        label="Backlog now"
        value={formatCount(backlog)}
        note={
          oldest ? (
            <>
              oldest from <RelativeTime at={oldest} />
            </>
          ) : (
            "Nothing is waiting"
          )
        }
        events={{ subscriptionId, status: "PROCESSING" }}
      />
    </div>
  );
}
