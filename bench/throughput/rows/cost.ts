import type { Gateway } from "@webhookflow/testkit/gateway";
import { withScope } from "@webhookflow/testkit/scope";
import { githubPayloads, smallPayloads } from "../../load/payloads.ts";
import type { Sender } from "../../load/sender.ts";
import { type Sink, startSink } from "../../load/sink.ts";
import { format } from "../../load/statistics.ts";
import { type Arena, eachBuild, forwarder, webhookflow } from "../contenders.ts";
import { alternate, measureThroughput } from "../measure.ts";
import { printFigure } from "../report.ts";
import { cpuMs } from "../usage.ts";

const EVENTS = 10_000;

type Meters = Record<string, number>;
/** By set of payloads. */
type Costs = Record<"1 KB" | "GitHub", Meters>;

/** What one event costs each part, for sizing a deployment. */
export async function cost(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  // One at a time, or the servers' meters would count the other's background work.
  const results = await eachBuild(arena, (release) =>
    withScope(async (defer) => {
      const { sender, gateway } = await webhookflow({ ...arena, defer }, sink.targets, { release });
      return measureCosts(arena, sender, sink, () => readMeters(arena, gateway));
    }),
  );
  if (arena.rivals.programs.includes("forwarder")) {
    const { sender, pid } = await forwarder(arena, sink.targets);
    results.forwarder = await measureCosts(arena, sender, sink, async () => ({
      "CPU, µs": cpuMs(pid) * 1000,
    }));
  }
  for (const [contender, costs] of Object.entries(results)) {
    for (const meter of Object.keys(costs.GitHub)) {
      const cells = Object.entries(costs).map(([name, meters]) => `${name}: ${format(meters[meter] ?? 0)}`);
      printFigure(`${contender}: ${meter}`, cells.map((cell) => cell.padEnd(16)).join(""));
    }
  }
}

function measureCosts(arena: Arena, sender: Sender, sink: Sink, read: () => Promise<Meters>): Promise<Costs> {
  const events = arena.scaled(EVENTS);
  return alternate({ "1 KB": smallPayloads(), GitHub: githubPayloads() }, arena.rounds, async (payloads) => {
    const before = await read();
    await measureThroughput(sender, { sink, payloads, events });
    const after = Object.entries(await read());
    return Object.fromEntries(after.map(([name, value]) => [name, (value - (before[name] ?? 0)) / events]));
  });
}

async function readMeters({ postgres, redis }: Arena, { sql, ingests, workers }: Gateway): Promise<Meters> {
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
