import { Link } from "@tanstack/react-router";
import { RadioTower } from "lucide-react";
import type { ReactNode } from "react";
import { useSummary } from "../../api/queries.ts";
import { formatCount } from "../../format.ts";
import { Card } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";

const SHOWN = 5;

export function BusiestSources({ from }: { from: string }): ReactNode {
  return (
    <Card title="Busiest sources" flush>
      <Loaded query={useSummary(from)}>
        {({ bySource, totalEvents }) => (
          <Table
            label="Busiest sources"
            rows={Object.entries(bySource)
              .map(([id, count]) => ({ id, count }))
              .sort((one, other) => other.count - one.count)
              .slice(0, SHOWN)}
            columns={[
              {
                title: "Source",
                cell: ({ id }) => (
                  <Link className="row-link truncate" to="/events" search={{ source: id, from }}>
                    {id}
                  </Link>
                ),
              },
              {
                title: "Share",
                cell: ({ count }) => (
                  <div className="meter">
                    <i
                      style={{ width: `${(100 * count) / totalEvents}%`, background: "var(--accent-solid)" }}
                    />
                  </div>
                ),
              },
              { title: "Events", width: 100, numeric: true, cell: ({ count }) => formatCount(count) },
            ]}
            empty={<Empty icon={RadioTower} title="No events in this period" />}
          />
        )}
      </Loaded>
    </Card>
  );
}
