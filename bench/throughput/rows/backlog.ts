import { smallPayloads } from "../../load/payloads.ts";
import { startSink } from "../../load/sink.ts";
import { format, percentile } from "../../load/statistics.ts";
import { type Arena, webhookflow } from "../contenders.ts";
import { finish, measureThroughput } from "../measure.ts";
import { printFigure, printGoal } from "../report.ts";
import { seedEvents } from "../seed.ts";
import { peakMemoryMb } from "../usage.ts";

const BACKLOG = 1_000_000;
const PARTS = 10;

export async function backlog(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const { gateway, sender } = await webhookflow(arena, []);
  const { id } = await gateway.createSubscription({ targetUrl: `${sink.targets[0]}` });
  const run = sink.startRun(BACKLOG);
  await measureThroughput(sender, { sink, payloads: smallPayloads(), events: 15_000 });
  await gateway.api.post(`/api/subscriptions/${id}/pause`);
  await seedEvents(gateway, { kind: "backlog", events: BACKLOG, subscriptionId: id, run: 0 });

  let previous = performance.now();
  await gateway.api.post(`/api/subscriptions/${id}/resume`);
  await finish(run);

  const rates = Array.from({ length: PARTS }, (_, part) => {
    const [startedAt, endedAt] = [previous, percentile(run.arrivedAt, (part + 1) / PARTS)];
    previous = endedAt;
    return BACKLOG / PARTS / ((endedAt - startedAt) / 1000);
  });
  printFigure("delivered/s in each tenth", rates.map((rate) => format(rate)).join("  "));
  printFigure("slowest tenth / fastest", format(Math.min(...rates) / Math.max(...rates), 2));
  for (const { role, pid } of [...gateway.ingests, ...gateway.admins, ...gateway.workers]) {
    printGoal(`peak memory, ${role}`, peakMemoryMb(pid), { atMost: 300 }, " MB");
  }
}
