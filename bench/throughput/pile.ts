import type { Run } from "../load/sink.ts";
import { format, percentile } from "../load/statistics.ts";
import type { SubscribedContender } from "./contenders.ts";
import { finish } from "./measure.ts";
import { printFigure, printGoal } from "./report.ts";
import { type Seed, seedEvents } from "./seed.ts";
import { peakMemoryMb } from "./usage.ts";

const PARTS = 10;

/** Seeded deliveries, and the sink's run that counts them. */
export interface Pile extends SubscribedContender {
  run: Run;
}

/** Seeds each event of the run. A backlog is left paused. */
export async function pileUp(
  contender: SubscribedContender,
  run: Run,
  seed: Pick<Seed, "kind" | "keys" | "payloads">,
): Promise<Pile> {
  const { gateway, subscriptionId } = contender;
  if (seed.kind === "backlog") await gateway.api.post(`/api/subscriptions/${subscriptionId}/pause`);
  await seedEvents(gateway, { ...seed, events: run.arrivedAt.length, subscriptionId, run: run.index });
  return { ...contender, run };
}

export async function resume({ gateway, subscriptionId }: Pile): Promise<void> {
  await gateway.api.post(`/api/subscriptions/${subscriptionId}/resume`);
}

/** Gives the deliveries a second. */
export async function drain(paused: Pile): Promise<number> {
  const startedAt = performance.now();
  await resume(paused);
  await watchDrain(paused, startedAt);
  return paused.run.arrivals / ((paused.run.lastArrivalAt - startedAt) / 1000);
}

export async function watchDrain({ gateway, run }: Pile, since: number): Promise<void> {
  let previous = since;
  await finish(run);

  const rates = Array.from({ length: PARTS }, (_, part) => {
    const [startedAt, endedAt] = [previous, percentile(run.arrivedAt, (part + 1) / PARTS)];
    previous = endedAt;
    return run.arrivals / PARTS / ((endedAt - startedAt) / 1000);
  });
  printFigure("delivered/s in each tenth", rates.map((rate) => format(rate)).join("  "));
  printFigure("slowest tenth / fastest", format(Math.min(...rates) / Math.max(...rates), 2));
  for (const { role, pid } of [...gateway.ingests, ...gateway.admins, ...gateway.workers]) {
    printGoal(`peak memory, ${role}`, peakMemoryMb(pid), { atMost: 300 }, " MB");
  }
}
