import type { Gateway } from "@webhookflow/testkit/gateway";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { SOURCE, smallPayloads } from "../../load/payloads.ts";
import { type Sink, startSink } from "../../load/sink.ts";
import { format, median } from "../../load/statistics.ts";
import { type Arena, type GatewayContender, webhookflow } from "../contenders.ts";
import { alternate, measureLatency, measureThroughput } from "../measure.ts";
import { printFigure, printGoal, printThroughput } from "../report.ts";
import { HISTORY_DAYS, RARE, seedEvents } from "../seed.ts";

const READS_PER_ROUND = 15;
const LONG_WAIT = { timeoutMs: 900_000, intervalMs: 500 };

const daysAgo = (days: number): string => new Date(Date.now() - days * 86_400_000).toISOString();

const READS = {
  events: "/api/events",
  "events of a common source": `/api/events?source=${SOURCE.name}`,
  "events of a rare source": `/api/events?source=${RARE.source}`,
  "events by status": "/api/events?status=FAILED",
  "events by type": `/api/events?eventType=${RARE.eventType}`,
  "events by external id": "/api/events?externalId=cfcd2084_-1_0",
  "events by time": `/api/events?from=${daysAgo(15)}&to=${daysAgo(10)}`,
  "events by subscription": "/api/events?subscriptionId=1",
  "events by failed delivery": "/api/events?subscriptionId=1&deliveryStatus=FAILED",
  "events by anyone's failed delivery": "/api/events?deliveryStatus=FAILED",
  "events by common text": "/api/events?q=INR",
  "one event": "/api/events/50000",
  "failed deliveries": "/api/deliveries?subscriptionId=1&status=FAILED",
  "analytics summary": "/api/analytics/summary",
  "analytics over time": `/api/analytics/timeseries?from=${daysAgo(7)}`,
  "analytics by subscription": `/api/analytics/subscriptions?from=${daysAgo(7)}`,
};

export async function growth(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const contenders = {
    "100,000 stored": await stocked(arena, sink, 100_000),
    "1,000,000 stored": await stocked(arena, sink, 1_000_000),
  };

  for (const [name, path] of Object.entries(READS)) {
    const times = await alternate(contenders, arena.rounds, ({ gateway }) => timeRead(gateway, path));
    const [small, large] = [times["100,000 stored"].ms, times["1,000,000 stored"].ms];
    printGoal(`${name} (${format(small, 1)}, ${format(large, 1)} ms)`, large / small, { atMost: 1.5 });
  }

  const workload = { sink, payloads: smallPayloads(), events: 15_000 };
  const results = await alternate(contenders, arena.rounds, ({ sender }) =>
    measureThroughput(sender, workload),
  );
  printThroughput(results);
  printGoal("throughput", results["1,000,000 stored"].delivered / results["100,000 stored"].delivered, {
    atLeast: 0.9,
  });

  await purgeUnderLoad(contenders["1,000,000 stored"], sink);
}

async function stocked(arena: Arena, sink: Sink, events: number): Promise<GatewayContender> {
  const contender = await webhookflow(arena, sink.targets);
  await seedEvents(contender.gateway, { kind: "history", events, subscriptionId: 1 });
  const { sql } = contender.gateway;
  await waitFor(
    async () => (await sql`select from webhookflow.rollup_deltas limit 1`).length === 0,
    LONG_WAIT,
  );
  await sql`vacuum analyze`;
  await sql`checkpoint`;
  return contender;
}

async function timeRead({ api }: Gateway, path: string): Promise<{ ms: number }> {
  const times: number[] = [];
  for (let count = 0; count < READS_PER_ROUND; count++) {
    const startedAt = performance.now();
    const { status, text } = await api.get(path);
    if (status !== 200 || text === "[]") throw new Error(`${path} was answered ${status}: ${text}`);
    times.push(performance.now() - startedAt);
  }
  return { ms: median(times) };
}

/** Lets the whole history expire, while events go on arriving. */
async function purgeUnderLoad({ gateway, sender }: GatewayContender, sink: Sink): Promise<void> {
  const expired = `/api/events?status=DELIVERED&limit=1&to=${daysAgo(HISTORY_DAYS / 1000)}`;
  await gateway.workers[0]?.stop();
  await gateway.addProcess("worker", { RETENTION_DAYS: HISTORY_DAYS / 1000 });
  const startedAt = performance.now();
  const [{ answerP95 }] = await Promise.all([
    measureLatency(sender, { sink, payloads: smallPayloads(), events: 4_000 }, 200),
    waitFor(async () => (await gateway.api.get(expired)).text === "[]", LONG_WAIT),
  ]);
  const seconds = format((performance.now() - startedAt) / 1000);
  printFigure(
    "purge of the million",
    `${seconds} s; p95 answer meanwhile, at 200 a second: ${format(answerP95, 1)} ms`,
  );
}
