import { ScrollText } from "lucide-react";
import type { ReactNode } from "react";
import { api, unwrapPage } from "../../api/client.ts";
import type { Schemas } from "../../api/types.ts";
import { usePages } from "../../api/use-pages.ts";
import { NO_VALUE, toWords } from "../../format.ts";
import { Card } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { type Column, LoadMore, Table } from "../../ui/table.tsx";
import { Time } from "../../ui/time.tsx";
import { SettingsPage } from "./settings-page.tsx";

type Entry = Schemas["AuditEntry"];

const COLUMNS: Column<Entry>[] = [
  {
    title: "Change",
    cell: (entry) => (
      <>
        {toWords(entry.action)} <strong>{entry.targetName ?? entry.targetId}</strong>{" "}
        <small className="muted">{describeDetails(entry)}</small>
        <small className="muted when-narrow">by {entry.actor}</small>
      </>
    ),
  },
  {
    title: "Key",
    width: 170,
    priority: "medium",
    cell: ({ actor }) => <span className="truncate">{actor}</span>,
  },
  {
    title: "Address",
    width: 140,
    priority: "low",
    cell: ({ remoteAddress }) => <code className="truncate muted">{remoteAddress ?? NO_VALUE}</code>,
  },
  {
    title: "Time",
    width: 164,
    numeric: true,
    cell: ({ occurredAt }) => (
      <span className="muted">
        <Time at={occurredAt} />
      </span>
    ),
  },
];

export function AuditPage(): ReactNode {
  const pages = usePages(["audit"], (cursor) =>
    unwrapPage(api.GET("/api/audit", { params: { query: { cursor } } })),
  );
  return (
    <SettingsPage>
      <Card title="Audit log" flush>
        <Loaded query={pages}>
          {(rows) => (
            <Table
              label="Audit log"
              rows={rows}
              columns={COLUMNS}
              empty={<Empty icon={ScrollText} title="Nothing has been changed yet" />}
            />
          )}
        </Loaded>
        <LoadMore pages={pages} />
      </Card>
    </SettingsPage>
  );
}

function describeDetails({ details }: Entry): string {
  return Object.entries(details)
    .map(([name, value]) => `${name}: ${[value].flat().map(toText).join(", ")}`)
    .join(" · ");
}

function toText(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}
