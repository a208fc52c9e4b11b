import { setTimeout as sleep } from "node:timers/promises";
import { type Payload, payloadOf, withFields } from "../load/payloads.ts";
import { CONNECTIONS, inParallel, type Sender } from "../load/sender.ts";
import type { Run, Sink } from "../load/sink.ts";
import { median, percentile } from "../load/statistics.ts";

/** Lets a contender write its last log rows, and a stray duplicate arrive, before the next one runs. */
const SETTLE_MS = 700;

export interface Workload {
  sink: Sink;
  payloads: Payload[];
  events: number;
  /** Event `n` has the key `n % keys`, and is sent once the one before it of that key has its 200. */
  keys?: number;
  /** Whether each key's events must arrive in order. */
  ordered?: boolean;
  /** Whether each body holds its external id, by which the sink knows the members of a batch. */
  labelled?: boolean;
}

/** Events a second, and how many came in one request to the subscriber. */
export type Throughput = { accepted: number; delivered: number; perRequest: number };

/** Milliseconds from the start of a request. */
export type Latency = Record<"answerP50" | "answerP95" | "arrivalP50" | "arrivalP95", number>;

/** Gives the function that sends an event, to be called with each number in turn. */
function prepareToPost(sender: Sender, workload: Workload, run: Run): (number: number) => Promise<void> {
  const { events, keys, labelled } = workload;
  const payloads = labelled
    ? Array.from({ length: events }, (_, number) =>
        withFields(payloadOf(workload.payloads, number), { externalId: run.externalId(number) }),
      )
    : workload.payloads;
  async function post(number: number): Promise<void> {
    const status = await sender.post(payloadOf(payloads, number), run.externalId(number));
    if (status !== 200) throw new Error(`An event was answered ${status}`);
  }
  if (keys === undefined) return post;
  const latest: Promise<void>[] = [];
  return (number) => {
    const posted = latest[number % keys]?.then(() => post(number)) ?? post(number);
    latest[number % keys] = posted;
    return posted;
  };
}

export async function finish(run: Run, { ordered, keys = 1 }: Partial<Workload> = {}): Promise<void> {
  await run.complete();
  await sleep(SETTLE_MS);
  run.assertOnce();
  if (ordered) run.assertInOrder(keys);
}

/** As fast as the connections can send. `delivered` runs from the first request to the last delivery. */
export async function measureThroughput(
  sender: Sender,
  workload: Workload,
  connections = CONNECTIONS,
): Promise<Throughput> {
  const { sink, events } = workload;
  const run = sink.startRun(events);
  const post = prepareToPost(sender, workload, run);
  const startedAt = performance.now();
  await inParallel(events, connections, post);
  const acceptedAt = performance.now();
  await finish(run, workload);
  const perSecond = (endedAt: number): number => events / ((endedAt - startedAt) / 1000);
  return {
    accepted: perSecond(acceptedAt),
    delivered: perSecond(run.lastArrivalAt),
    perRequest: run.arrivals / run.requests,
  };
}

/** At a steady rate, whether or not earlier requests have been answered. Gives each event's times, in order. */
export async function sendSteadily(
  sender: Sender,
  workload: Workload,
  perSecond: number,
): Promise<{ answerMs: number[]; arrivalMs: Float64Array }> {
  const { sink, events } = workload;
  const run = sink.startRun(events);
  const post = prepareToPost(sender, workload, run);
  const sentAt = new Float64Array(events);
  const answers: Promise<number>[] = [];
  const startedAt = performance.now();
  for (let number = 0; number < events; number++) {
    await sleep(Math.max(0, startedAt + (number * 1000) / perSecond - performance.now()));
    const now = performance.now();
    sentAt[number] = now;
    const answer = post(number).then(() => performance.now() - now);
    // Its failure is thrown below, once every request is out.
    answer.catch(() => {});
    answers.push(answer);
  }
  const answerMs = await Promise.all(answers);
  await finish(run, workload);
  const arrivalMs = run.arrivedAt.map((arrivedAt, number) => arrivedAt - (sentAt[number] ?? 0));
  return { answerMs, arrivalMs };
}

export async function measureLatency(
  sender: Sender,
  workload: Workload,
  perSecond: number,
): Promise<Latency> {
  const { answerMs, arrivalMs } = await sendSteadily(sender, workload, perSecond);
  return {
    answerP50: median(answerMs),
    answerP95: percentile(answerMs, 0.95),
    arrivalP50: percentile(arrivalMs, 0.5),
    arrivalP95: percentile(arrivalMs, 0.95),
  };
}

/**
 * Measures each subject in turn, round after round, so that a slow moment of the machine falls on all of
 * them. The first round only warms them up. Gives each subject's median of every figure.
 */
export async function alternate<Key extends string, Subject, Figures extends Record<string, number>>(
  subjects: Record<Key, Subject>,
  rounds: number,
  measure: (subject: Subject) => Promise<Figures>,
): Promise<Record<Key, Figures>> {
  const entries = Object.entries<Subject>(subjects).map(([key, subject]) => ({
    key,
    subject,
    results: [] as Figures[],
  }));
  for (let round = 0; round <= rounds; round++) {
    for (const { subject, results } of entries) {
      const figures = await measure(subject);
      if (round > 0) results.push(figures);
    }
  }
  const medians = (results: Figures[]): unknown =>
    Object.fromEntries(
      Object.keys(results[0] ?? {}).map((name) => [name, median(results.map((one) => one[name] ?? 0))]),
    );
  return Object.fromEntries(entries.map(({ key, results }) => [key, medians(results)])) as Record<
    Key,
    Figures
  >;
}
