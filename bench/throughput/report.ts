import { format } from "../load/statistics.ts";
import type { Throughput } from "./measure.ts";

const LABEL_WIDTH = 46;

type Goal = { atLeast: number } | { atMost: number };

export function printFigure(label: string, text: string): void {
  console.log(`  ${label.padEnd(LABEL_WIDTH)}${text}`);
}

/** Gives each contender's rate of delivery. */
export function printThroughput(results: Record<string, Throughput>): Record<string, number> {
  for (const [name, { accepted, delivered }] of Object.entries(results)) {
    printFigure(
      name,
      `${format(delivered).padStart(6)} delivered/s  ${format(accepted).padStart(6)} accepted/s`,
    );
  }
  return Object.fromEntries(Object.entries(results).map(([name, { delivered }]) => [name, delivered]));
}

/** Prints nothing when one of the two was left out of the run. */
export function printRatio(figures: Record<string, number>, ours: string, theirs: string, goal: Goal): void {
  const [a, b] = [figures[ours], figures[theirs]];
  if (a !== undefined && b !== undefined) printGoal(`${ours} / ${theirs}`, a / b, goal);
}

/** A miss is reported, not thrown: only a lost or repeated event fails the run. */
export function printGoal(label: string, value: number, goal: Goal, unit = " ×"): void {
  const [met, bound] =
    "atLeast" in goal
      ? [value >= goal.atLeast, `≥ ${goal.atLeast}`]
      : [value <= goal.atMost, `≤ ${goal.atMost}`];
  printFigure(
    label,
    `${format(value, value < 100 ? 2 : 0).padStart(6)}${unit}  (goal ${bound}: ${met ? "met" : "MISSED"})`,
  );
}
