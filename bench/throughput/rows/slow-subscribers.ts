import { startSubscriber } from "@webhookflow/testkit/subscriber";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { smallPayloads } from "../../load/payloads.ts";
import { type Sink, startSink } from "../../load/sink.ts";
import { format, percentile } from "../../load/statistics.ts";
import { goalAgainst } from "../against.ts";
import { type Arena, eachBuild, type GatewayContender, webhookflow } from "../contenders.ts";
import { alternate, measureLatency, measureThroughput, sendSteadily } from "../measure.ts";
import { printFigure, printGoal, printRatio, printThroughput } from "../report.ts";
import { withOpenSnapshot } from "../snapshot.ts";

/** Low enough that the subscriber, and not this machine, is what limits four workers. */
const WORKER_CONCURRENCY = 16;
const EVENTS_PER_WORKER = 1_500;

const HANGING = 10;
const BEHIND = 10_000;
const PER_SECOND = 100;
const ARRIVAL_GOAL = { atMost: 1000 };

export async function workerScaling(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer, 100);
  const contenders: Record<string, GatewayContender> = {};
  for (const workers of [1, 4]) {
    const builds = await eachBuild(arena, (release) =>
      webhookflow(arena, sink.targets, { release, workers, settings: { WORKER_CONCURRENCY } }),
    );
    for (const [name, contender] of Object.entries(builds)) contenders[`${name} × ${workers}`] = contender;
  }
  const results = await alternate(contenders, arena.rounds, ({ sender, gateway }) =>
    measureThroughput(sender, {
      sink,
      payloads: smallPayloads(),
      events: arena.scaled(EVENTS_PER_WORKER) * gateway.workers.length,
    }),
  );
  const rates = printThroughput(results);
  for (const build of Object.keys(arena.rivals.builds)) {
    printRatio(rates, "WebhookFlow × 1", `${build} × 1`, goalAgainst(build));
    printRatio(rates, "WebhookFlow × 4", `${build} × 4`, goalAgainst(build));
  }
  printRatio(rates, "WebhookFlow × 4", "WebhookFlow × 1", { atLeast: 3.5 });
}

export async function isolation(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const { sender } = await withHangingSubscribers(arena, sink);
  const { healthy } = await alternate({ healthy: sender }, arena.rounds, (subject) =>
    measureLatency(subject, { sink, payloads: smallPayloads(), events: arena.scaled(1_000) }, PER_SECOND),
  );
  printGoal("healthy subscriber's p95 to arrival", healthy.arrivalP95, ARRIVAL_GOAL, " ms");
}

export async function isolationDuringSnapshot(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const { sender, gateway } = await withHangingSubscribers(arena, sink);
  const workload = { sink, payloads: smallPayloads(), events: arena.snapshotSeconds * PER_SECOND };
  const seconds = Math.min(60, Math.ceil(arena.snapshotSeconds / 2));
  await withOpenSnapshot(gateway, async () => {
    const { arrivalMs } = await sendSteadily(sender, workload, PER_SECOND);
    const count = seconds * PER_SECOND;
    for (const [name, part] of Object.entries({
      first: arrivalMs.slice(0, count),
      last: arrivalMs.slice(-count),
    }))
      printGoal(`p95 to arrival in the ${name} ${seconds} s`, percentile(part, 0.95), ARRIVAL_GOAL, " ms");
  });
}

/** The breakers are off, so that the hanging subscribers are tried all through the run. */
async function withHangingSubscribers(arena: Arena, sink: Sink): Promise<GatewayContender> {
  const { sender, gateway } = await webhookflow(arena, sink.targets);
  const hanging = await startSubscriber("hang", { record: false });
  arena.defer(hanging.close);
  for (let count = 0; count < HANGING; count++) {
    await gateway.createSubscription({ targetUrl: hanging.url, circuitBreaker: false });
  }
  const events = arena.scaled(BEHIND);
  await measureThroughput(sender, { sink, payloads: smallPayloads(), events });
  const backlog = await waitFor(async () => {
    const { body } = await gateway.api.get<{ backlog: { count: number } }[]>("/api/subscriptions");
    const total = body.reduce((sum, { backlog }) => sum + backlog.count, 0);
    return total >= HANGING * events && total;
  });
  printFigure("deliveries behind", format(backlog));
  return { sender, gateway };
}
