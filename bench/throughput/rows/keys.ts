import { withScope } from "@webhookflow/testkit/scope";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { KEY_FROM, keyedPayloads, signed } from "../../load/payloads.ts";
import { type Sink, startSink } from "../../load/sink.ts";
import { format } from "../../load/statistics.ts";
import { type Arena, type SubscribedContender, subscribed } from "../contenders.ts";
import { alternate, measureLatency, measureThroughput } from "../measure.ts";
import { drain, type Pile, pileUp, resume } from "../pile.ts";
import { printFigure, printGoal, printRatio, printThroughput } from "../report.ts";
import { withOpenSnapshot } from "../snapshot.ts";

const BY_KEY = { ordered: true, keyFrom: KEY_FROM };
const OTHER_KEYS = 100;

export async function orderedByKey(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const keys = arena.scaled(1_000);
  const workload = { sink, payloads: keyedPayloads(keys), events: arena.scaled(15_000), keys };
  const contenders = {
    "ordered by key": { ...(await subscribed(arena, sink, BY_KEY)), ordered: true },
    unordered: { ...(await subscribed(arena, sink)), ordered: false },
  };
  const results = await alternate(contenders, arena.rounds, ({ sender, ordered }) =>
    measureThroughput(sender, { ...workload, ordered }),
  );
  printRatio(printThroughput(results), "ordered by key", "unordered", { atLeast: 0.7 });
}

/** Every turn rewrites its keys' rows, and the snapshot keeps all their versions. */
export async function orderedByKeyDuringSnapshot(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const keys = arena.scaled(1_000);
  const workload = { sink, payloads: keyedPayloads(keys), events: arena.scaled(15_000), keys, ordered: true };
  const { sender, gateway } = await subscribed(arena, sink, BY_KEY);
  await measureThroughput(sender, workload);
  const rates: number[] = [];
  await withOpenSnapshot(gateway, async () => {
    const endsAt = performance.now() + arena.snapshotSeconds * 1000;
    while (performance.now() < endsAt) rates.push((await measureThroughput(sender, workload)).delivered);
  });
  printFigure("delivered/s in each round", rates.map((rate) => format(rate)).join("  "));
}

/** Each gets as many events as it delivers in a few seconds. */
export async function orderedByKeyWhenSlow(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer, 50);
  const contenders = {
    "ordered by key": { ...(await subscribed(arena, sink, BY_KEY)), keys: 100, events: 4_000 },
    "one at a time": { ...(await subscribed(arena, sink, { ordered: true })), keys: 1, events: 60 },
  };
  const results = await alternate(contenders, arena.rounds, ({ sender, keys, events }) =>
    measureThroughput(sender, {
      sink,
      payloads: keyedPayloads(keys),
      events: arena.scaled(events),
      keys,
      ordered: true,
    }),
  );
  printRatio(printThroughput(results), "ordered by key", "one at a time", { atLeast: 20 });
}

export async function stuckKey(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const fields = { ...BY_KEY, retryDelaysSeconds: [86_400] };
  const stuck = await withStuckKey(await subscribed(arena, sink, fields), sink, arena.scaled(1_000_000));
  const contenders = { "one stuck key": stuck, "none stuck": await subscribed(arena, sink, fields) };

  const workload = { sink, payloads: keyedPayloads(OTHER_KEYS), keys: OTHER_KEYS, ordered: true };
  // Warmed up, and in many short rounds, for the reasons given in `steadyLatency`.
  for (const { sender } of Object.values(contenders))
    await measureThroughput(sender, { ...workload, events: arena.scaled(3_000) }, 2);
  const results = await alternate(contenders, arena.rounds * 3, ({ sender }) =>
    measureLatency(sender, { ...workload, events: arena.scaled(400) }, 200),
  );
  for (const [name, { arrivalP50, arrivalP95 }] of Object.entries(results))
    printFigure(name, `arrival p50 ${format(arrivalP50, 1)}, p95 ${format(arrivalP95, 1)} ms`);
  const ratio = results["one stuck key"].arrivalP95 / results["none stuck"].arrivalP95;
  printGoal("other keys' p95, one stuck key / none stuck", ratio, { atMost: 1.5 });

  await freeStuckKey(stuck, arena.scaled(200));
}

/** Its first delivery has been refused, and waits for a retry. */
async function withStuckKey(contender: SubscribedContender, sink: Sink, behind: number): Promise<Pile> {
  const run = sink.startRun(1 + behind);
  run.refuses = true;
  // Nothing reads the bodies while they wait, and small ones are seeded sooner.
  const payloads = [signed("payment.captured", { amount: 1 })];
  const pile = await pileUp(contender, run, { kind: "backlog", keys: 1, payloads });
  await resume(pile);
  await waitFor(() => findRetry(pile));
  return pile;
}

async function findRetry({ gateway: { sql } }: Pile): Promise<number | undefined> {
  const [waiting] = await sql<{ id: number }[]>`select id from webhookflow.work where retry_at is not null`;
  return waiting?.id;
}

/** One at a time, a million would take hours. The first `count` show that they were held, and go in order. */
async function freeStuckKey(pile: Pile, count: number): Promise<void> {
  const { gateway, run } = pile;
  if (run.requests !== 1) throw new Error(`The stuck key was tried ${run.requests} times, not once`);
  run.refuses = false;
  await gateway.api.post(`/api/deliveries/${await findRetry(pile)}/send-now`);
  await run.complete(count);
  run.assertOnce();
  run.assertInOrder(1);
  printFigure("once freed", `its first ${format(count)} arrived in order; the rest were not waited for`);
}

/** One after the other, so that neither's vacuuming weighs on the other, and each has a peak of memory of its own. */
export async function manyKeys(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const workload = { sink, payloads: keyedPayloads(1_000), keys: 1_000, ordered: true };
  const drainKeys = (keys: number): Promise<number> =>
    withScope(async (defer) => {
      const contender = await subscribed({ ...arena, defer }, sink, BY_KEY);
      await measureThroughput(contender.sender, { ...workload, events: arena.scaled(15_000) });
      const pile = await pileUp(contender, sink.startRun(keys), { kind: "backlog", keys });
      console.log(`  With ${format(keys)} keys:`);
      const rate = await drain(pile);
      printFigure("delivered/s", format(rate).padStart(6));
      return rate;
    });
  const few = await drainKeys(arena.scaled(100_000));
  const many = await drainKeys(arena.scaled(1_000_000));
  printGoal("throughput, more keys / fewer", many / few, { atLeast: 0.9 });
}
