import { Link } from "@tanstack/react-router";
import { BellOff } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useSubscriptions } from "../../api/queries.ts";
import { useIsAdmin } from "../../api/session.ts";
import { ALERT_SOURCE, type Subscription } from "../../api/types.ts";
import { Card, Page } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { HealthBadge } from "../../ui/status.tsx";
import { type Column, Table } from "../../ui/table.tsx";
import { ChannelForm } from "./channel-form.tsx";
import { describeTarget, KINDS, kindOf } from "./kinds.ts";
import { type AlertTest, TestResult, useAlertTest } from "./test-result.tsx";

const COLUMNS: Column<Subscription>[] = [
  {
    title: "Channel",
    cell: (channel) => (
      <>
        <Link className="truncate" to="/subscriptions/$id" params={{ id: channel.id }}>
          {channel.name}
        </Link>
        <small className="truncate muted">
          {KINDS[kindOf(channel)].label} · {describeTarget(channel)}
        </small>
      </>
    ),
  },
  {
    title: "Last error",
    priority: "medium",
    cell: ({ health: { lastError } }) => (
      <span className="truncate muted" title={lastError ?? undefined}>
        {lastError ?? "None"}
      </span>
    ),
  },
  { title: "Health", width: 124, cell: (channel) => <HealthBadge subscription={channel} /> },
];

export function AlertsPage(): ReactNode {
  const isAdmin = useIsAdmin();
  const test = useAlertTest();
  const [addedId, setAddedId] = useState<number>();
  const empty = (
    <Empty icon={BellOff} title="Nobody is told when something breaks">
      A channel gets an alert when an incident opens, and another when it is over.
    </Empty>
  );

  function onAdded(channel: Subscription): void {
    setAddedId(channel.id);
    test.mutate(channel);
  }

  return (
    <Page title="Alerts" description="Where the gateway tells people of trouble.">
      <Card flush>
        <Loaded query={useSubscriptions()}>
          {(subscriptions) => (
            <Table
              label="Alert channels"
              rows={subscriptions.filter(({ sources }) => sources.includes(ALERT_SOURCE))}
              columns={isAdmin ? [...COLUMNS, testColumn(test)] : COLUMNS}
              empty={empty}
            />
          )}
        </Loaded>
      </Card>
      <TestResult test={test} />
      {isAdmin && (
        <div className="narrow">
          <Card title="Add a channel">
            <ChannelForm key={addedId} onAdded={onAdded} />
          </Card>
        </div>
      )}
    </Page>
  );
}

function testColumn({ mutate, isPending }: AlertTest): Column<Subscription> {
  return {
    title: "Action",
    width: 80,
    numeric: true,
    cell: (channel) => (
      <button
        type="button"
        className="button small"
        aria-label={`Test ${channel.name}`}
        aria-disabled={isPending}
        onClick={() => isPending || mutate(channel)}
      >
        Test
      </button>
    ),
  };
}
