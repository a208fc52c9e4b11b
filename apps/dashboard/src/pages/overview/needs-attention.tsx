import { Link } from "@tanstack/react-router";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { useSubscriptionFigures } from "../../api/queries.ts";
import type { EventFilters, Subscription } from "../../api/types.ts";
import { formatCount, NO_VALUE } from "../../format.ts";
import { Card } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { HealthBadge } from "../../ui/status.tsx";
import { type Column, Table } from "../../ui/table.tsx";
import { PAUSE_CAUSES } from "../subscription/health-notice.tsx";

type Row = Subscription & { failed: number };

const URGENCY: Subscription["health"]["status"][] = ["unhealthy", "failing", "paused", "healthy"];
const LONG_WAIT_MS = 5 * 60_000;

export function NeedsAttention({
  subscriptions,
  from,
}: {
  subscriptions: Subscription[];
  from: string;
}): ReactNode {
  const figures = useSubscriptionFigures(from);
  const rows = subscriptions
    .map((one): Row => ({ ...one, failed: figures.data?.get(one.id)?.deliveriesByStatus.FAILED ?? 0 }))
    .filter(troubleWith)
    .sort((one, other) => URGENCY.indexOf(one.health.status) - URGENCY.indexOf(other.health.status));

  const columns: Column<Row>[] = [
    {
      title: "Subscription",
      cell: ({ id, name }) => (
        <Link className="truncate" to="/subscriptions/$id" params={{ id }}>
          {name}
        </Link>
      ),
    },
    { title: "Health", width: 108, cell: (row) => <HealthBadge subscription={row} /> },
    {
      title: "Trouble",
      width: 560,
      priority: "low",
      cell: (row) => <span className="truncate muted">{troubleWith(row)}</span>,
    },
    {
      title: "Waiting",
      width: 64,
      numeric: true,
      cell: ({ id, backlog }) => (
        <Count count={backlog.count} events={{ subscriptionId: id, status: "PROCESSING" }} what="waiting" />
      ),
    },
    {
      title: "Failed",
      width: 68,
      numeric: true,
      cell: ({ id, failed }) => (
        <Count count={failed} events={{ subscriptionId: id, deliveryStatus: "FAILED", from }} what="failed" />
      ),
    },
  ];

  return (
    <Card title="Needs attention" flush>
      <Loaded query={figures}>
        {() => (
          <Table
            label="Subscriptions that need attention"
            rows={rows}
            columns={columns}
            empty={<Empty icon={CircleCheck} title="Every subscription is healthy" />}
          />
        )}
      </Loaded>
    </Card>
  );
}

function troubleWith({ health, backlog, failed }: Row): string | null {
  if (health.pauseReason) return PAUSE_CAUSES[health.pauseReason];
  if (health.status !== "healthy") return health.lastError ?? "Its latest attempts failed";
  if (failed > 0) return "It answers again, but lacks some events";
  return backlog.oldestAt && Date.now() - Date.parse(backlog.oldestAt) > LONG_WAIT_MS
    ? "Deliveries have waited over 5 minutes"
    : null;
}

function Count({ count, events, what }: { count: number; events: EventFilters; what: string }): ReactNode {
  if (count === 0) return <span className="muted">{NO_VALUE}</span>;
  return (
    <Link to="/events" search={events} aria-label={`${formatCount(count)} ${what}`}>
      {formatCount(count)}
    </Link>
  );
}
