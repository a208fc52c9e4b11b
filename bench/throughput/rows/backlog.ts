import { setTimeout as sleep } from "node:timers/promises";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { smallPayloads } from "../../load/payloads.ts";
import { type Run, type Sink, startSink } from "../../load/sink.ts";
import { format, percentile } from "../../load/statistics.ts";
import { type Arena, type GatewayContender, webhookflow } from "../contenders.ts";
import { finish, measureLatency, measureThroughput } from "../measure.ts";
import { printFigure, printGoal } from "../report.ts";
import { seedEvents } from "../seed.ts";
import { withOpenSnapshot } from "../snapshot.ts";
import { peakMemoryMb } from "../usage.ts";

const BACKLOG = 1_000_000;
const PARTS = 10;

interface Standing {
  failedCount: number;
  recovery: { delivered: number };
}

interface Pile extends GatewayContender {
  subscriptionId: number;
  sink: Sink;
  run: Run;
}

export async function backlog(arena: Arena): Promise<void> {
  await drain(await pileUp(arena, "backlog"));
}

/** The same number as dead letters, and one request that sends them all. */
export async function recovery(arena: Arena): Promise<void> {
  const failed = await pileUp(arena, "failed");
  const { api } = failed.gateway;
  const path = `/api/subscriptions/${failed.subscriptionId}`;
  const read = async (): Promise<Standing> => (await api.get<Standing>(path)).body;
  const askedAt = performance.now();
  const printTime = (name: string): void =>
    printFigure(name, `${format((performance.now() - askedAt) / 1000, 1).padStart(6)} s`);
  await api.post(`${path}/recover`);
  printTime("answered after");
  const patience = { timeoutMs: 3_600_000, intervalMs: 1_000 };
  const cleared = waitFor(async () => (await read()).failedCount === 0, patience).then(() =>
    printTime("failedCount was 0 after"),
  );
  await Promise.all([cleared, watchDrain(failed, askedAt)]);
  await waitFor(async () => (await read()).recovery.delivered === arena.scaled(BACKLOG));
  printTime("all were counted as delivered after");
}

export async function backlogDuringSnapshot(arena: Arena): Promise<void> {
  const paused = await pileUp(arena, "backlog");
  const { gateway, sender, sink } = paused;
  await withOpenSnapshot(gateway, async () => {
    const openedAt = performance.now();
    await drain(paused);
    await sleep(Math.max(0, openedAt + arena.snapshotSeconds * 1000 - performance.now()));
    const workload = { sink, payloads: smallPayloads(), events: arena.scaled(1_000) };
    const { arrivalP95 } = await measureLatency(sender, workload, 100);
    printGoal("then, at 100 a second: p95 to arrival", arrivalP95, { atMost: 1000 }, " ms");
    printFigure(
      "the snapshot was open for",
      `${format((performance.now() - openedAt) / 1000).padStart(6)} s`,
    );
  });
}

async function pileUp(arena: Arena, kind: "backlog" | "failed"): Promise<Pile> {
  const sink = await startSink(1, arena.defer);
  const { gateway, sender } = await webhookflow(arena, []);
  const { id } = await gateway.createSubscription({ targetUrl: `${sink.targets[0]}` });
  const events = arena.scaled(BACKLOG);
  const run = sink.startRun(events);
  await measureThroughput(sender, { sink, payloads: smallPayloads(), events: arena.scaled(15_000) });
  if (kind === "backlog") await gateway.api.post(`/api/subscriptions/${id}/pause`);
  await seedEvents(gateway, { kind, events, subscriptionId: id, run: 0 });
  return { gateway, sender, subscriptionId: id, sink, run };
}

async function drain(paused: Pile): Promise<void> {
  const startedAt = performance.now();
  await paused.gateway.api.post(`/api/subscriptions/${paused.subscriptionId}/resume`);
  await watchDrain(paused, startedAt);
}

async function watchDrain({ gateway, run }: Pile, since: number): Promise<void> {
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
