import { githubPayloads, type Payload, smallPayloads } from "../../load/payloads.ts";
import { inParallel } from "../../load/sender.ts";
import { startSink } from "../../load/sink.ts";
import { format } from "../../load/statistics.ts";
import { goalAgainst } from "../against.ts";
import {
  type Arena,
  type Contender,
  eachBuild,
  embedded,
  otherPrograms,
  webhookflow,
} from "../contenders.ts";
import { alternate, measureLatency, measureThroughput, type Workload } from "../measure.ts";
import { printFigure, printRatio, printThroughput } from "../report.ts";

/** Events delivered a second, by contender. */
type Rates = Record<string, number>;

/** Every throughput row holds WebhookFlow to the rate of each other build. */
async function race(
  { rounds, rivals }: Arena,
  contenders: Record<string, Contender>,
  workload: Workload,
): Promise<Rates> {
  const results = await alternate(contenders, rounds, ({ sender }) => measureThroughput(sender, workload));
  const rates = printThroughput(results);
  for (const build of Object.keys(rivals.builds)) printRatio(rates, "WebhookFlow", build, goalAgainst(build));
  return rates;
}

async function raceAll(
  arena: Arena,
  subscribers: number,
  payloads: Payload[],
  events: number,
): Promise<Rates> {
  const sink = await startSink(subscribers, arena.defer);
  const contenders = {
    ...(await eachBuild(arena, (release) => webhookflow(arena, sink.targets, { release }))),
    ...(await otherPrograms(arena, sink.targets, ["plain", "forwarder"])),
  };
  return race(arena, contenders, { sink, payloads, events: arena.scaled(events) });
}

export async function oneSubscriber(arena: Arena): Promise<void> {
  const rates = await raceAll(arena, 1, smallPayloads(), 15_000);
  printRatio(rates, "WebhookFlow", "plain", { atLeast: 2 });
  printRatio(rates, "WebhookFlow", "forwarder", { atLeast: 0.5 });
}

export async function fiveSubscribers(arena: Arena): Promise<void> {
  printRatio(await raceAll(arena, 5, smallPayloads(), 6_000), "WebhookFlow", "plain", { atLeast: 1.7 });
}

export async function githubExamples(arena: Arena): Promise<void> {
  printRatio(await raceAll(arena, 1, githubPayloads(), 6_000), "WebhookFlow", "plain", { atLeast: 1.5 });
}

export async function embeddedDatabase(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const contenders = {
    ...(await eachBuild(arena, (release) => embedded(arena, sink.targets, release))),
    ...(await otherPrograms(arena, sink.targets, ["plain"])),
  };
  const workload = { sink, payloads: smallPayloads(), events: arena.scaled(15_000) };
  printRatio(await race(arena, contenders, workload), "WebhookFlow", "plain", { atLeast: 1 });
}

export async function manySubscriptions(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const crowded = await eachBuild(arena, (release) => webhookflow(arena, sink.targets, { release }));
  for (const { gateway } of Object.values(crowded)) {
    await inParallel(arena.scaled(999), 4, (number) =>
      gateway.createSubscription({ targetUrl: `${sink.targets[0]}`, eventTypes: [`other_${number}.*`] }),
    );
  }
  const contenders = { ...crowded, "one subscription": await webhookflow(arena, sink.targets) };
  const workload = { sink, payloads: smallPayloads(), events: arena.scaled(15_000) };
  printRatio(await race(arena, contenders, workload), "WebhookFlow", "one subscription", { atLeast: 0.9 });
}

export async function steadyLatency(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const contenders = {
    ...(await eachBuild(arena, (release) => webhookflow(arena, sink.targets, { release }))),
    ...(await otherPrograms(arena, sink.targets, ["plain"])),
  };
  const workload = { sink, payloads: smallPayloads(), events: arena.scaled(600) };
  // At this rate alone, the compiler would still be at work in the last round. Few connections, so that code
  // which runs once for each batch gets as warm as code which runs for each event.
  for (const { sender } of Object.values(contenders))
    await measureThroughput(sender, { ...workload, events: arena.scaled(5_000) }, 2);
  // One slow second of the machine decides a round's p95, so the rounds are short and many.
  const results = await alternate(contenders, arena.rounds * 5, ({ sender }) =>
    measureLatency(sender, workload, 200),
  );
  const p95s: Record<string, number> = {};
  for (const [name, { answerP50, answerP95, arrivalP50, arrivalP95 }] of Object.entries(results)) {
    const ms = (p50: number, p95: number): string => `p50 ${format(p50, 1)}, p95 ${format(p95, 1)} ms`;
    printFigure(name, `answer ${ms(answerP50, answerP95)}; arrival ${ms(arrivalP50, arrivalP95)}`);
    p95s[`${name}'s answer`] = answerP95;
    p95s[`${name}'s arrival`] = arrivalP95;
  }
  printRatio(p95s, "WebhookFlow's answer", "plain's answer", { atMost: 1.25 });
  printRatio(p95s, "WebhookFlow's arrival", "plain's arrival", { atMost: 1.25 });
}
