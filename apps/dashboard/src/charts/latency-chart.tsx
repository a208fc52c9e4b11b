import { Timer } from "lucide-react";
import type { ReactNode } from "react";
import { Line, LineChart } from "recharts";
import type { Timeseries } from "../api/types.ts";
import { formatDuration } from "../format.ts";
import { Card } from "../ui/page.tsx";
import { Empty } from "../ui/states.tsx";
import { ChartFrame, LegendEntry } from "./frame.tsx";

const TITLE = "Receipt to delivery";
const LINES = [
  ["p50", "var(--accent-solid)"],
  ["p95", "var(--busy-fill)"],
  ["p99", "var(--neutral-fill)"],
] as const;

export function LatencyChart({ timeseries }: { timeseries: Timeseries }): ReactNode {
  const [series] = timeseries.series;
  const overall = series?.totals.latencyMs;
  if (!overall) {
    return (
      <Card title={TITLE}>
        <Empty icon={Timer} title="Nothing was delivered in this period" />
      </Card>
    );
  }

  const points = series.points.map(({ time, latencyMs }) => ({ time, ...latencyMs }));
  // A point with no neighbour draws no line.
  const hasGaps = series.points.some(({ latencyMs }) => !latencyMs);
  const legend = (
    <div className="legend">
      {LINES.map(([name, colour]) => (
        <span key={name}>
          <LegendEntry colour={colour} label={name} value={formatDuration(overall[name])} />
        </span>
      ))}
    </div>
  );

  return (
    <Card title={TITLE} aside={legend}>
      <LineChart className="chart" responsive width="100%" height={190} aria-label={TITLE} data={points}>
        <ChartFrame timeseries={timeseries} format={formatDuration} />
        {LINES.toReversed().map(([name, colour]) => (
          <Line
            key={name}
            dataKey={name}
            stroke={colour}
            strokeWidth={1.75}
            dot={hasGaps && { r: 1, fill: colour }}
            isAnimationActive={false}
          />
        ))}
      </LineChart>
    </Card>
  );
}
