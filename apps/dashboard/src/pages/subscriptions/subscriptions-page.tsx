import { Link } from "@tanstack/react-router";
import { Plus, Send } from "lucide-react";
import type { ReactNode } from "react";
import { ago, DAY_MS, useSubscriptionFigures, useSubscriptions } from "../../api/queries.ts";
import type { Subscription } from "../../api/types.ts";
import { formatCount, formatCounted, formatDuration, formatShare, NO_VALUE } from "../../format.ts";
import { AdminOnly } from "../../shell/guards.tsx";
import { Card, Page } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { HealthBadge, Trouble } from "../../ui/status.tsx";
import { type Column, Table } from "../../ui/table.tsx";
import { describeOwed } from "../subscription/describe-owed.ts";

export function SubscriptionsPage(): ReactNode {
  const figures = useSubscriptionFigures(ago(DAY_MS)).data;
  const columns: Column<Subscription>[] = [
    {
      title: "Subscription",
      cell: (subscription) => (
        <>
          <Link className="row-link truncate" to="/subscriptions/$id" params={{ id: subscription.id }}>
            {subscription.name}
          </Link>
          <code className="truncate muted">{subscription.targetUrl}</code>
          <Trouble error={subscription.health.lastError} warnings={subscription.warnings} />
          <small className="when-narrow">{describeOwed(subscription)}</small>
        </>
      ),
    },
    {
      title: "Matches",
      width: 200,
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
      priority: "low",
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
    {
      title: "Dead letters",
      width: 104,
      numeric: true,
      priority: "medium",
      cell: ({ id, failedCount }) =>
        failedCount === 0 ? (
          NO_VALUE
        ) : (
          <Link
            className="over-row"
            to="/events"
            search={{ subscriptionId: id, deliveryStatus: "FAILED" }}
            aria-label={formatCounted(failedCount, "dead letter")}
          >
            {formatCount(failedCount)}
          </Link>
        ),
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
