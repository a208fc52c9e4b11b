import { Link } from "@tanstack/react-router";
import { Inbox } from "lucide-react";
import type { ReactNode } from "react";
import { useRecentEvents } from "../../api/queries.ts";
import type { EventFilters, EventSummary } from "../../api/types.ts";
import { formatBytes, NO_VALUE } from "../../format.ts";
import { Card } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Badge, StatusBadge } from "../../ui/status.tsx";
import { type Column, Table } from "../../ui/table.tsx";
import { Time } from "../../ui/time.tsx";

const COLUMNS: Column<EventSummary>[] = [
  // In one subscription's list, what became of its own delivery.
  {
    title: "Status",
    width: 124,
    cell: ({ status, deliveryStatus, skipped }) => (
      <StatusBadge status={deliveryStatus ?? (skipped ? "SKIPPED" : status)} />
    ),
  },
  {
    title: "Event",
    cell: ({ id, eventType, source, test, receivedAt }) => (
      <Link className="row-link truncate" to="/events/$id" params={{ id }}>
        {test && (
          <>
            <Badge>Test</Badge>{" "}
          </>
        )}
        {eventType}
        <small className="muted truncate when-narrow">
          {source} · <Time at={receivedAt} />
        </small>
      </Link>
    ),
  },
  {
    title: "Source",
    width: 130,
    priority: "medium",
    cell: ({ source }) => <span className="truncate">{source}</span>,
  },
  {
    title: "External ID",
    width: 290,
    priority: "low",
    cell: ({ externalId }) => <code className="truncate muted">{externalId ?? NO_VALUE}</code>,
  },
  {
    title: "Size",
    width: 80,
    numeric: true,
    priority: "low",
    cell: ({ sizeBytes }) => <span className="muted">{formatBytes(sizeBytes)}</span>,
  },
  {
    title: "Received",
    width: 176,
    numeric: true,
    priority: "medium",
    cell: ({ receivedAt }) => (
      <span className="muted">
        <Time at={receivedAt} />
      </span>
    ),
  },
];

export function EventTable({ events, empty }: { events: EventSummary[]; empty: ReactNode }): ReactNode {
  return <Table label="Events" rows={events} columns={COLUMNS} empty={empty} />;
}

export function RecentEvents({ filters }: { filters: EventFilters }): ReactNode {
  return (
    <Card
      title="Recent events"
      aside={
        <Link to="/events" search={filters}>
          View all
        </Link>
      }
      flush
    >
      <Loaded query={useRecentEvents(filters, 8, true)}>
        {(events) => (
          <EventTable
            events={events}
            empty={
              <Empty icon={Inbox} title="No events yet">
                They appear here as they arrive.
              </Empty>
            }
          />
        )}
      </Loaded>
    </Card>
  );
}
