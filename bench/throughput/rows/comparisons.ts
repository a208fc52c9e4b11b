import { githubPayloads, smallPayloads } from "../../load/payloads.ts";
import { inParallel } from "../../load/sender.ts";
import { startSink } from "../../load/sink.ts";
import { format } from "../../load/statistics.ts";
import { type Arena, type Contender, embedded, forwarder, plain, webhookflow } from "../contenders.ts";
import { alternate, measureLatency, measureThroughput, type Throughput, type Workload } from "../measure.ts";
import { printFigure, printGoal, printThroughput } from "../report.ts";

async function threeWays(
  arena: Arena,
  targets: string[],
): Promise<Record<"WebhookFlow" | "plain" | "forwarder", Contender>> {
  return {
    WebhookFlow: await webhookflow(arena, targets),
    plain: await plain(arena, targets),
    forwarder: await forwarder(arena, targets),
  };
}

async function race<Name extends string>(
  { rounds }: Arena,
  contenders: Record<Name, Contender>,
  workload: Workload,
): Promise<Record<Name, Throughput>> {
  const results = await alternate(contenders, rounds, ({ sender }) => measureThroughput(sender, workload));
  printThroughput(results);
  return results;
}

export async function oneSubscriber(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const crowded = await webhookflow(arena, sink.targets);
  await inParallel(999, 4, (number) =>
    crowded.gateway.createSubscription({
      targetUrl: `${sink.targets[0]}`,
      eventTypes: [`other_${number}.*`],
    }),
  );
  const contenders = {
    ...(await threeWays(arena, sink.targets)),
    embedded: await embedded(arena, sink.targets),
    "1,000 subscriptions": crowded,
  };
  const results = await race(arena, contenders, { sink, payloads: smallPayloads(), events: 15_000 });
  const ratio = (a: keyof typeof results, b: keyof typeof results): number =>
    results[a].delivered / results[b].delivered;
  printGoal("WebhookFlow / plain", ratio("WebhookFlow", "plain"), { atLeast: 2 });
  printGoal("WebhookFlow / forwarder", ratio("WebhookFlow", "forwarder"), { atLeast: 0.5 });
  printGoal("embedded / plain", ratio("embedded", "plain"), { atLeast: 1 });
  printGoal("1,000 subscriptions / one", ratio("1,000 subscriptions", "WebhookFlow"), { atLeast: 0.9 });
}

export async function fiveSubscribers(arena: Arena): Promise<void> {
  const sink = await startSink(5, arena.defer);
  const results = await race(arena, await threeWays(arena, sink.targets), {
    sink,
    payloads: smallPayloads(),
    events: 6_000,
  });
  printGoal("WebhookFlow / plain", results.WebhookFlow.delivered / results.plain.delivered, { atLeast: 1.7 });
}

export async function githubExamples(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const results = await race(arena, await threeWays(arena, sink.targets), {
    sink,
    payloads: githubPayloads(),
    events: 6_000,
  });
  printGoal("WebhookFlow / plain", results.WebhookFlow.delivered / results.plain.delivered, { atLeast: 1.5 });
}

export async function steadyLatency(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const contenders = {
    WebhookFlow: await webhookflow(arena, sink.targets),
    plain: await plain(arena, sink.targets),
  };
  const workload = { sink, payloads: smallPayloads(), events: 600 };
  // At this rate alone, the compiler would still be at work in the last round. Few connections, so that code
  // which runs once for each batch gets as warm as code which runs for each event.
  for (const { sender } of Object.values(contenders))
    await measureThroughput(sender, { ...workload, events: 5_000 }, 2);
  // One slow second of the machine decides a round's p95, so the rounds are short and many.
  const results = await alternate(contenders, arena.rounds * 5, ({ sender }) =>
    measureLatency(sender, workload, 200),
  );
  for (const [name, { answerP50, answerP95, arrivalP50, arrivalP95 }] of Object.entries(results)) {
    const ms = (p50: number, p95: number): string => `p50 ${format(p50, 1)}, p95 ${format(p95, 1)} ms`;
    printFigure(name, `answer ${ms(answerP50, answerP95)}; arrival ${ms(arrivalP50, arrivalP95)}`);
  }
  printGoal("answer, WebhookFlow / plain", results.WebhookFlow.answerP95 / results.plain.answerP95, {
    atMost: 1.25,
  });
  printGoal("arrival, WebhookFlow / plain", results.WebhookFlow.arrivalP95 / results.plain.arrivalP95, {
    atMost: 1.25,
  });
}
