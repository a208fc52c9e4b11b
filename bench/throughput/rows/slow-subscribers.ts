import { startSubscriber } from "@webhookflow/testkit/subscriber";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { smallPayloads } from "../../load/payloads.ts";
import { startSink } from "../../load/sink.ts";
import { format } from "../../load/statistics.ts";
import { type Arena, webhookflow } from "../contenders.ts";
import { alternate, measureLatency, measureThroughput } from "../measure.ts";
import { printFigure, printGoal, printThroughput } from "../report.ts";

/** Low enough that the subscriber, and not this machine, is what limits four workers. */
const WORKER_CONCURRENCY = 16;
const EVENTS_PER_WORKER = 1_500;

const HANGING = 10;
const BEHIND = 10_000;

export async function workerScaling(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer, 100);
  const withWorkers = (workers: number) =>
    webhookflow(arena, sink.targets, { workers, settings: { WORKER_CONCURRENCY } });
  const contenders = { "1 worker": await withWorkers(1), "4 workers": await withWorkers(4) };
  const results = await alternate(contenders, arena.rounds, ({ sender, gateway }) =>
    measureThroughput(sender, {
      sink,
      payloads: smallPayloads(),
      events: EVENTS_PER_WORKER * gateway.workers.length,
    }),
  );
  printThroughput(results);
  printGoal("4 workers / 1", results["4 workers"].delivered / results["1 worker"].delivered, {
    atLeast: 3.5,
  });
}

/** The breakers are off, so that the hanging subscribers are tried all through the run. */
export async function isolation(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const { sender, gateway } = await webhookflow(arena, sink.targets);
  const hanging = await startSubscriber("hang", { record: false });
  arena.defer(hanging.close);
  for (let count = 0; count < HANGING; count++) {
    await gateway.createSubscription({ targetUrl: hanging.url, circuitBreaker: false });
  }
  const payloads = smallPayloads();
  await measureThroughput(sender, { sink, payloads, events: BEHIND });
  const backlog = await waitFor(async () => {
    const { body } = await gateway.api.get<{ backlog: { count: number } }[]>("/api/subscriptions");
    const total = body.reduce((sum, { backlog }) => sum + backlog.count, 0);
    return total >= HANGING * BEHIND && total;
  });

  const { healthy } = await alternate({ healthy: sender }, arena.rounds, (subject) =>
    measureLatency(subject, { sink, payloads, events: 1_000 }, 100),
  );
  printFigure("deliveries behind", format(backlog));
  printGoal("healthy subscriber's p95 to arrival", healthy.arrivalP95, { atMost: 1000 }, " ms");
}
