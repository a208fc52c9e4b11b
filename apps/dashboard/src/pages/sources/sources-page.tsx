import { Link } from "@tanstack/react-router";
import { Plus, RadioTower } from "lucide-react";
import type { ReactNode } from "react";
import { ago, DAY_MS, useProviders, useSources, useSummary } from "../../api/queries.ts";
import type { Source } from "../../api/types.ts";
import { formatCount, NO_VALUE } from "../../format.ts";
import { AdminOnly } from "../../shell/guards.tsx";
import { Card, Page } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { StatusBadge, Trouble } from "../../ui/status.tsx";
import { type Column, Table } from "../../ui/table.tsx";
import { RelativeTime } from "../../ui/time.tsx";

export function SourcesPage(): ReactNode {
  const providers = useProviders().data;
  const bySource = useSummary(ago(DAY_MS)).data?.bySource;
  const counts = bySource && new Map(Object.entries(bySource));

  const columns: Column<Source>[] = [
    {
      title: "Source",
      cell: ({ id, name, description, health, warnings }) => (
        <>
          <Link className="row-link truncate" to="/sources/$id" params={{ id }}>
            {name}
          </Link>
          <small className="truncate muted">{description}</small>
          <Trouble error={health.status === "refusing" ? health.diagnosis : null} warnings={warnings} />
        </>
      ),
    },
    { title: "Health", width: 116, cell: ({ health }) => <StatusBadge status={health.status} /> },
    {
      title: "Provider",
      width: 150,
      priority: "low",
      cell: ({ provider }) => providers?.find(({ name }) => name === provider)?.label ?? provider,
    },
    {
      title: "Last real event",
      width: 124,
      priority: "medium",
      cell: ({ health: { lastEventAt } }) => (lastEventAt ? <RelativeTime at={lastEventAt} /> : NO_VALUE),
    },
    {
      title: "Last refusal",
      width: 112,
      priority: "medium",
      cell: ({ health: { lastRefusalAt } }) =>
        lastRefusalAt ? <RelativeTime at={lastRefusalAt} /> : NO_VALUE,
    },
    {
      title: "Events, 24 h",
      width: 110,
      numeric: true,
      priority: "low",
      cell: ({ name }) => (counts ? formatCount(counts.get(name) ?? 0) : NO_VALUE),
    },
  ];
  const create = (
    <AdminOnly>
      <Link className="button primary" to="/sources/new">
        <Plus />
        New source
      </Link>
    </AdminOnly>
  );
  const empty = (
    <Empty icon={RadioTower} title="No sources yet">
      A source gives one sender a URL to post to, and checks its signature.
    </Empty>
  );

  return (
    <Page title="Sources" description="Who sends events to this gateway." actions={create}>
      <Card flush>
        <Loaded query={useSources()}>
          {(sources) => <Table label="Sources" rows={sources} columns={columns} empty={empty} />}
        </Loaded>
      </Card>
    </Page>
  );
}
