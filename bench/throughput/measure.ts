import { setTimeout as sleep } from "node:timers/promises";
import type { Payload } from "../load/payloads.ts";
import { CONNECTIONS, inParallel, type Sender } from "../load/sender.ts";
import type { Run, Sink } from "../load/sink.ts";
import { median, percentile } from "../load/statistics.ts";

/** Lets a contender write its last log rows, and a stray duplicate arrive, before the next one runs. */
const SETTLE_MS = 700;

export interface Workload {
  sink: Sink;
  payloads: Payload[];
  events: number;
}

/** Events a second. */
export type Throughput = { accepted: number; delivered: number };

/** Milliseconds from the start of a request. */
export type Latency = Record<"answerP50" | "answerP95" | "arrivalP50" | "arrivalP95", number>;

export async function post(sender: Sender, payloads: Payload[], run: Run, number: number): Promise<void> {
  const status = await sender.post(payloads[number % payloads.length] as Payload, run.externalId(number));
  if (status !== 200) throw new Error(`An event was answered ${status}`);
}

export async function finish(run: Run): Promise<void> {
  await run.complete();
  await sleep(SETTLE_MS);
  run.assertOnce();
}

/** As fast as the connections can send. `delivered` runs from the first request to the last delivery. */
export async function measureThroughput(
  sender: Sender,
  { sink, payloads, events }: Workload,
  connections = CONNECTIONS,
): Promise<Throughput> {
  const run = sink.startRun(events);
  const startedAt = performance.now();
  await inParallel(events, connections, (number) => post(sender, payloads, run, number));
  const acceptedAt = performance.now();
  await finish(run);
  const perSecond = (endedAt: number): number => events / ((endedAt - startedAt) / 1000);
  return { accepted: perSecond(acceptedAt), delivered: perSecond(run.lastArrivalAt) };
}

/** At a steady rate, whether or not earlier requests have been answered. Gives each event's times, in order. */
export async function sendSteadily(
  sender: Sender,
  workload: Workload,
  perSecond: number,
): Promise<{ answerMs: number[]; arrivalMs: Float64Array }> {
  const { sink, payloads, events } = workload;
  const run = sink.startRun(events);
  const sentAt = new Float64Array(events);
  const answers: Promise<number>[] = [];
  const startedAt = performance.now();
  for (let number = 0; number < events; number++) {
    await sleep(Math.max(0, startedAt + (number * 1000) / perSecond - performance.now()));
    const now = performance.now();
    sentAt[number] = now;
    const answer = post(sender, payloads, run, number).then(() => performance.now() - now);
    // Its failure is thrown below, once every request is out.
    answer.catch(() => {});
    answers.push(answer);
  }
  const answerMs = await Promise.all(answers);
  await finish(run);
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
