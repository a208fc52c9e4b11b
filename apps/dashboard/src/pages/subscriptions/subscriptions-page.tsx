import { Link } from "@tanstack/react-router";
import { Plus, Send } from "lucide-react";
import type { ReactNode } from "react";
import { ago, DAY_MS, useSubscriptionFigures, useSubscriptions } from "../../api/queries.ts";
import type { Subscription } from "../../api/types.ts";
import { formatCount, formatDuration, formatShare, NO_VALUE } from "../../format.ts";
import { AdminOnly } from "../../shell/guards.tsx";
import { Card, Page } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { HealthBadge } from "../../ui/status.tsx";
import { type Column, Table } from "../../ui/table.tsx";

export function SubscriptionsPage(): ReactNode {
  const figures = useSubscriptionFigures(ago(DAY_MS)).data;
  const columns: Column<Subscription>[] = [
    {
      title: "Subscription",
      cell: ({ id, name, targetUrl }) => (
        <>
          <Link className="row-link truncate" to="/subscriptions/$id" params={{ id }}>
            {name}
          </Link>
          <code className="truncate muted">{targetUrl}</code>
        </>
      ),
    },
    {
      title: "Matches",
      priority: "low",
      cell: ({ eventTypes, sources }) => (
        <>
          <code className="truncate">{eventTypes.join(", ")}</code>
          <small className="truncate muted">from {sources.join(", ") || "every source"}</small>
        </>
      ),
    },
    { title: "Health", width: 124, cell: (subscription) => <HealthBadge subscription={subscription} /> },
    {
      title: "Success, 24 h",
      width: 104,
      numeric: true,
      priority: "medium",
      cell: ({ id }) => formatShare(figures?.get(id)?.successRate),
    },
    {
      title: "Response p95",
      width: 112,
      numeric: true,
      priority: "low",
      cell: ({ id }) => formatDuration(figures?.get(id)?.durationMs?.p95),
    },
    {
      title: "Waiting",
      width: 88,
      numeric: true,
      priority: "medium",
      cell: ({ backlog }) => (backlog.count ? formatCount(backlog.count) : NO_VALUE),
    },
  ];
  const create = (
    <AdminOnly>
      <Link className="button primary" to="/subscriptions/new">
        <Plus />
        New subscription
      </Link>
    </AdminOnly>
  );
  const empty = (
    <Empty icon={Send} title="No subscriptions yet">
      A subscription posts the events that it matches to one of your services.
    </Empty>
  );

  return (
    <Page title="Subscriptions" description="Where events are delivered." actions={create}>
      <Card flush>
        <Loaded query={useSubscriptions()}>
          {(rows) => <Table label="Subscriptions" rows={rows} columns={columns} empty={empty} />}
        </Loaded>
      </Card>
    </Page>
  );
}
