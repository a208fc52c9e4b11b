import { Link, Navigate, useSearch } from "@tanstack/react-router";
import type { ReactNode } from "react";
import {
  DAY_MS,
  useRecentEvents,
  useSources,
  useSubscriptions,
  useSystem,
  useTimeseries,
} from "../../api/queries.ts";
import { useIsAdmin } from "../../api/session.ts";
import type { Timeseries } from "../../api/types.ts";
import { DeliveryStats, type Intake } from "../../charts/delivery-stats.tsx";
import { LatencyChart } from "../../charts/latency-chart.tsx";
import { StatusChart } from "../../charts/status-chart.tsx";
import { Page } from "../../ui/page.tsx";
import { Loaded, Skeleton } from "../../ui/states.tsx";
import { EVENT_STATUSES } from "../../ui/status.tsx";
import { Recoveries } from "../subscription/recoveries.tsx";
import { Attention } from "./attention.tsx";
import { BusiestSources } from "./busiest-sources.tsx";
import { SetupHints } from "./setup-hints.tsx";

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
  const subscriptions = useSubscriptions();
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
          resetScroll={false}
        >
          {offered.label}
        </Link>
      ))}
    </nav>
  );

  return (
    <Page title="Overview">
      <Attention />
      <Recoveries subscriptions={subscriptions.data ?? []} />
      {sources.data && subscriptions.data && (
        <SetupHints sources={sources.data} subscriptions={subscriptions.data} />
      )}
      <div className="row apart">
        <h2>Traffic</h2>
        {ranges}
      </div>
      <Loaded query={timeseries}>{(loaded) => <Figures timeseries={loaded} />}</Loaded>
    </Page>
  );
}

function Figures({ timeseries }: { timeseries: Timeseries }): ReactNode {
  const { from, series } = timeseries;
  const intake = useIntake(from);
  const subscriptions = useSubscriptions().data;
  return (
    <>
      {intake && subscriptions && (
        <DeliveryStats totals={series[0]?.totals} subscriptions={subscriptions} from={from} intake={intake} />
      )}
      <StatusChart
        title="Events"
        timeseries={timeseries}
        statuses={EVENT_STATUSES}
        counts="byStatus"
        eventsBehind={(status) => ({ status })}
      />
      <div className="columns even">
        <LatencyChart timeseries={timeseries} />
        <BusiestSources from={from} />
      </div>
    </>
  );
}

function useIntake(from: string): Intake | undefined {
  const sources = useSources().data;
  const problems = useSystem().data?.problems;
  if (!sources || !problems) return undefined;
  return {
    hasRealEvents: sources.some(({ health: { lastEventAt } }) => lastEventAt !== null && lastEventAt >= from),
    refused: problems
      .filter(({ type }) => type === "source.refusing")
      .reduce((sum, { affectedEvents }) => sum + affectedEvents, 0),
  };
}
