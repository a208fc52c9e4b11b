import type { DeliveryFigures, Figures, Summary } from "../api/analytics.ts";
import { DELIVERY_STATUSES, EVENT_STATUSES } from "../statuses.ts";
import { addPacked, type Histogram, percentilesOf } from "./histogram.ts";

export type TallyKind = "event" | "delivery" | "attempt";

/** A sum of roll-up rows of one kind and status. */
export interface Tally {
  kind: TallyKind;
  status: string;
  count: number;
  totalMs: number;
}

export interface TimedTally extends Tally {
  histogram: string;
}

export function toSummary(tallies: (Tally & { source: string })[]): Summary {
  const events = ofKind(tallies, "event");
  const bySource = new Map<string, number>();
  for (const { source, count } of events) bySource.set(source, (bySource.get(source) ?? 0) + count);
  const { totalAttempts, successRate, avgDurationMs } = attemptFigures(ofKind(tallies, "attempt"));
  return {
    totalEvents: countOf(events),
    byStatus: countByStatus(events, EVENT_STATUSES),
    bySource: Object.fromEntries([...bySource].filter(([, count]) => count > 0)),
    totalAttempts,
    successRate: successRate ?? 0,
    avgDurationMs: avgDurationMs ?? 0,
  };
}

export function toDeliveryFigures(tallies: TimedTally[]): DeliveryFigures {
  const deliveries = ofKind(tallies, "delivery");
  const attempts = ofKind(tallies, "attempt");
  return {
    totalDeliveries: countOf(deliveries),
    deliveriesByStatus: countByStatus(deliveries, DELIVERY_STATUSES),
    ...attemptFigures(attempts),
    durationMs: percentilesOf(histogramOf(attempts)),
    latencyMs: percentilesOf(histogramOf(deliveries)),
  };
}

export function toFigures(tallies: TimedTally[], countsEvents: boolean): Figures {
  const events = ofKind(tallies, "event");
  const figures = toDeliveryFigures(tallies);
  return {
    ...figures,
    totalEvents: countsEvents ? countOf(events) : null,
    byStatus: countsEvents ? countByStatus(events, EVENT_STATUSES) : null,
    backlog: figures.deliveriesByStatus.PENDING + figures.deliveriesByStatus.HELD,
  };
}

export function groupTallies<Row extends Tally, Key>(rows: Row[], keyOf: (row: Row) => Key): Map<Key, Row[]> {
  const groups = new Map<Key, Row[]>();
  for (const row of rows) {
    const group = groups.get(keyOf(row)) ?? [];
    group.push(row);
    groups.set(keyOf(row), group);
  }
  return groups;
}

function attemptFigures(
  attempts: Tally[],
): Pick<DeliveryFigures, "totalAttempts" | "successRate" | "avgDurationMs"> {
  const totalAttempts = countOf(attempts);
  if (totalAttempts === 0) return { totalAttempts, successRate: null, avgDurationMs: null };
  return {
    totalAttempts,
    successRate: countOf(attempts.filter(({ status }) => status === "SUCCESS")) / totalAttempts,
    avgDurationMs: attempts.reduce((sum, { totalMs }) => sum + totalMs, 0) / totalAttempts,
  };
}

function ofKind<Row extends Tally>(tallies: Row[], kind: TallyKind): Row[] {
  return tallies.filter((tally) => tally.kind === kind);
}

function countOf(tallies: Tally[]): number {
  return tallies.reduce((sum, { count }) => sum + count, 0);
}

function countByStatus<Status extends string>(
  tallies: Tally[],
  statuses: readonly Status[],
): Record<Status, number> {
  const counts = statuses.map((status) => [status, countOf(tallies.filter((row) => row.status === status))]);
  return Object.fromEntries(counts) as Record<Status, number>;
}

function histogramOf(tallies: TimedTally[]): Histogram {
  const histogram: Histogram = [];
  for (const tally of tallies) addPacked(histogram, tally.histogram);
  return histogram;
}
