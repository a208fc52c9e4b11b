import { format } from "../load/statistics.ts";
import type { Throughput } from "./measure.ts";

const LABEL_WIDTH = 46;

export function printFigure(label: string, text: string): void {
  console.log(`  ${label.padEnd(LABEL_WIDTH)}${text}`);
}

export function printThroughput(results: Record<string, Throughput>): void {
  for (const [name, { accepted, delivered }] of Object.entries(results)) {
    printFigure(
      name,
      `${format(delivered).padStart(6)} delivered/s  ${format(accepted).padStart(6)} accepted/s`,
    );
  }
}

/** A miss is reported, not thrown: only a lost or repeated event fails the run. */
export function printGoal(
  label: string,
  value: number,
  goal: { atLeast: number } | { atMost: number },
  unit = " ×",
): void {
  const [met, bound] =
    "atLeast" in goal
      ? [value >= goal.atLeast, `≥ ${goal.atLeast}`]
      : [value <= goal.atMost, `≤ ${goal.atMost}`];
  printFigure(
    label,
    `${format(value, value < 100 ? 2 : 0).padStart(6)}${unit}  (goal ${bound}: ${met ? "met" : "MISSED"})`,
  );
}
