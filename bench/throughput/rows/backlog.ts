import { setTimeout as sleep } from "node:timers/promises";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { smallPayloads } from "../../load/payloads.ts";
import { type Sink, startSink } from "../../load/sink.ts";
import { format } from "../../load/statistics.ts";
import { type Arena, subscribed } from "../contenders.ts";
import { measureLatency, measureThroughput } from "../measure.ts";
import { drain, type Pile, pileUp, watchDrain } from "../pile.ts";
import { printFigure, printGoal } from "../report.ts";
import { withOpenSnapshot } from "../snapshot.ts";

const BACKLOG = 1_000_000;

interface Standing {
  failedCount: number;
  recovery: { delivered: number };
}

export async function backlog(arena: Arena): Promise<void> {
  await drain(await warmPile(arena, "backlog"));
}

/** The same number as dead letters, and one request that sends them all. */
export async function recovery(arena: Arena): Promise<void> {
  const failed = await warmPile(arena, "failed");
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
  const paused = await warmPile(arena, "backlog");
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

async function warmPile(arena: Arena, kind: "backlog" | "failed"): Promise<Pile & { sink: Sink }> {
  const sink = await startSink(1, arena.defer);
  const contender = await subscribed(arena, sink);
  await measureThroughput(contender.sender, {
    sink,
    payloads: smallPayloads(),
    events: arena.scaled(15_000),
  });
  return { ...(await pileUp(contender, sink.startRun(arena.scaled(BACKLOG)), { kind })), sink };
}
