import "./charts.css";
import type { ReactNode } from "react";
import { CartesianGrid, Tooltip, XAxis, YAxis } from "recharts";
import type { Timeseries } from "../api/types.ts";

type Interval = Timeseries["interval"];

const CLOCK: Intl.DateTimeFormatOptions = { hour: "numeric", minute: "2-digit" };
const DATE: Intl.DateTimeFormatOptions = { month: "short", day: "numeric" };
/** The API's days are those of UTC. */
const UTC_DATE: Intl.DateTimeFormatOptions = { ...DATE, timeZone: "UTC" };

const AXIS = { axisLine: false, tickLine: false, tick: { fill: "var(--muted)" } };

const TOOLTIP_BOX = {
  background: "var(--surface)",
  border: "1px solid var(--line)",
  borderRadius: 8,
  boxShadow: "var(--shadow)",
  fontSize: 12,
};

/** The grid, axes and tooltip that every chart over time shares. */
export function ChartFrame({
  timeseries,
  format,
}: {
  timeseries: Timeseries;
  format: (value: number) => string;
}): ReactNode {
  const { interval, from, to } = timeseries;
  const spansDays = Date.parse(to) - Date.parse(from) > 2 * 86_400_000;
  const full = interval === "day" ? UTC_DATE : { ...DATE, ...CLOCK };
  const tick = spansDays ? full : CLOCK;
  return (
    <>
      <CartesianGrid vertical={false} />
      <XAxis
        dataKey="time"
        {...AXIS}
        minTickGap={48}
        height={22}
        tickFormatter={(time: string) => new Date(time).toLocaleString(undefined, tick)}
      />
      <YAxis
        {...AXIS}
        width="auto"
        allowDecimals={false}
        tickFormatter={(value: number) => format(value).replace(" ", "\u00a0")}
      />
      <Tooltip
        isAnimationActive={false}
        cursor={{ fill: "var(--hover)", stroke: "var(--line)" }}
        contentStyle={TOOLTIP_BOX}
        labelStyle={{ fontWeight: 600 }}
        itemStyle={{ color: "var(--text)", padding: 0 }}
        separator=": "
        formatter={(value) => format(Number(value))}
        labelFormatter={(time) => new Date(String(time)).toLocaleString(undefined, full)}
      />
    </>
  );
}

export function endOfBucket(time: string, interval: Interval): string {
  return new Date(
    Date.parse(time) + { minute: 60_000, hour: 3_600_000, day: 86_400_000 }[interval],
  ).toISOString();
}

export function LegendEntry({
  colour,
  label,
  value,
}: {
  colour: string;
  label: string;
  value: string;
}): ReactNode {
  return (
    <>
      <i className="swatch" style={{ background: colour }} />
      {label} <strong>{value}</strong>
    </>
  );
}
