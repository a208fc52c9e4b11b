// Prints the figures of docs/source-health.md.
import { simulate, TRAFFIC } from "./simulate.ts";

const DAYS = 3_650;

for (const [name, traffic] of Object.entries(TRAFFIC)) {
  const { falseAlarmsAMonth, medianHours, p95Hours, missed } = simulate(traffic, DAYS, name);
  console.log(
    `${name}: ${falseAlarmsAMonth.toFixed(2)} false alarms a month; noticed after ${medianHours.toFixed(1)} h (median), ` +
      `${p95Hours.toFixed(1)} h (95%); never noticed: ${(100 * missed).toFixed(0)}%`,
  );
}
