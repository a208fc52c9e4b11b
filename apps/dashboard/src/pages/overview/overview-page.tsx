import { Link, Navigate, useSearch } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { DAY_MS, useRecentEvents, useSources, useSubscriptions, useTimeseries } from "../../api/queries.ts";
import { useIsAdmin } from "../../api/session.ts";
import type { Timeseries } from "../../api/types.ts";
import { DeliveryStats } from "../../charts/delivery-stats.tsx";
import { LatencyChart } from "../../charts/latency-chart.tsx";
import { StatusChart } from "../../charts/status-chart.tsx";
import { Page } from "../../ui/page.tsx";
import { Loaded, Notice, Skeleton } from "../../ui/states.tsx";
import { EVENT_STATUSES } from "../../ui/status.tsx";
import { BusiestSources } from "./busiest-sources.tsx";
import { NeedsAttention } from "./needs-attention.tsx";

const LAST_DAY = { name: "24h", label: "24 hours", ms: DAY_MS };
const RANGES = [
  { name: "1h", label: "1 hour", ms: DAY_MS / 24 },
  LAST_DAY,
  { name: "7d", label: "7 days", ms: 7 * DAY_MS },
  { name: "30d", label: "30 days", ms: 30 * DAY_MS },
];

export function OverviewPage(): ReactNode {
  const search = useSearch({ from: "/" });
  const range = RANGES.find(({ name }) => name === search.range) ?? LAST_DAY;
  const timeseries = useTimeseries(range.ms);
  const sources = useSources();
  const events = useRecentEvents({}, 1, false);
  const isAdmin = useIsAdmin();

  if (sources.isPending || events.isPending) return <Skeleton />;
  const isUnused = sources.data?.length === 0 && !sources.isFetching && events.data?.length === 0;
  if (isAdmin && isUnused) return <Navigate to="/start" replace />;

  const ranges = (
    <nav className="segments" aria-label="Period">
      {RANGES.map((offered) => (
        <Link
          key={offered.name}
          to="/"
          search={{ range: offered === LAST_DAY ? undefined : offered.name }}
          activeOptions={{ exact: true }}
          replace
        >
          {offered.label}
        </Link>
      ))}
    </nav>
  );

  return (
    <Page title="Overview" actions={ranges}>
      <Loaded query={timeseries}>{(loaded) => <Figures timeseries={loaded} />}</Loaded>
    </Page>
  );
}

function Figures({ timeseries }: { timeseries: Timeseries }): ReactNode {
  const { from, series } = timeseries;
  const [source] = useSources().data ?? [];
  const isAdmin = useIsAdmin();
  return (
    <Loaded query={useSubscriptions()}>
      {(subscriptions) => (
        <>
          {subscriptions.length === 0 && (
            <Notice
              tone="busy"
              title="Nothing is subscribed yet"
              action={
                isAdmin && (
                  <Link className="button" to="/start" search={{ source: source?.id }}>
                    Finish setting up
                  </Link>
                )
              }
            >
              Events are stored, and stay ignored until a subscription matches them.
            </Notice>
          )}
          <DeliveryStats totals={series[0]?.totals} subscriptions={subscriptions} from={from} />
          <StatusChart
            title="Events"
            timeseries={timeseries}
            statuses={EVENT_STATUSES}
            counts="byStatus"
            eventsBehind={(status) => ({ status })}
          />
          {subscriptions.length > 0 && <NeedsAttention subscriptions={subscriptions} from={from} />}
          <div className="columns even">
            <LatencyChart timeseries={timeseries} />
            <BusiestSources from={from} />
          </div>
        </>
      )}
    </Loaded>
  );
}
