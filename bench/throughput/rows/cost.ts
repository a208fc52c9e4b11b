import type { Gateway } from "@webhookflow/testkit/gateway";
import { githubPayloads, smallPayloads } from "../../load/payloads.ts";
import { startSink } from "../../load/sink.ts";
import { format } from "../../load/statistics.ts";
import { type Arena, forwarder, webhookflow } from "../contenders.ts";
import { alternate, measureThroughput } from "../measure.ts";
import { printFigure } from "../report.ts";
import { cpuMs } from "../usage.ts";

const EVENTS = 10_000;

/** What one event costs each part, for sizing a deployment. */
export async function cost(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const { sender, gateway } = await webhookflow(arena, sink.targets);
  const ceiling = await forwarder(arena, sink.targets);
  const payloadSets = { "1 KB": smallPayloads(), GitHub: githubPayloads() };
  const results = await alternate(payloadSets, arena.rounds, async (payloads) => {
    const before = await readMeters(arena, gateway);
    await measureThroughput(sender, { sink, payloads, events: EVENTS });
    const after = await readMeters(arena, gateway);
    const perEvent = Object.entries(after).map(([name, value]) => [
      name,
      (value - (before[name] ?? 0)) / EVENTS,
    ]);

    const ceilingBefore = cpuMs(ceiling.pid);
    await measureThroughput(ceiling.sender, { sink, payloads, events: EVENTS });
    perEvent.push([
      "for comparison: forwarder CPU, µs",
      ((cpuMs(ceiling.pid) - ceilingBefore) * 1000) / EVENTS,
    ]);
    return Object.fromEntries(perEvent);
  });
  for (const meter of Object.keys(results.GitHub)) {
    printFigure(
      meter,
      Object.entries(results)
        .map(([name, figures]) => `${name}: ${format(figures[meter] ?? 0)}`.padEnd(16))
        .join(""),
    );
  }
}

async function readMeters(
  { postgres, redis }: Arena,
  { sql, ingests, workers }: Gateway,
): Promise<Record<string, number>> {
  const [sizes] = await sql<{ wal: number; stored: number }[]>`
    select (pg_current_wal_lsn() - '0/0')::bigint as wal, pg_database_size(current_database()) as stored`;
  const microseconds = (pid: number | undefined): number => cpuMs(pid ?? 0) * 1000;
  return {
    "ingest CPU, µs": microseconds(ingests[0]?.pid),
    "worker CPU, µs": microseconds(workers[0]?.pid),
    "PostgreSQL CPU, µs": microseconds(postgres.pid),
    "Redis CPU, µs": microseconds(redis.pid),
    "sender and subscriber CPU, µs": process.cpuUsage().user + process.cpuUsage().system,
    "write-ahead log, bytes": sizes?.wal ?? 0,
    "storage, bytes": sizes?.stored ?? 0,
  };
}
