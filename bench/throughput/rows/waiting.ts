import { setTimeout as sleep } from "node:timers/promises";
import type { Gateway } from "@webhookflow/testkit/gateway";
import { withScope } from "@webhookflow/testkit/scope";
import { startSubscriber } from "@webhookflow/testkit/subscriber";
import { SOURCE } from "../../load/payloads.ts";
import { inParallel } from "../../load/sender.ts";
import { format, percentile } from "../../load/statistics.ts";
import { type Arena, eachBuild, webhookflow } from "../contenders.ts";
import { printFigure, printGoal } from "../report.ts";
import { cpuMs } from "../usage.ts";

const RATE = 20;
const RATE_SECONDS = 20;
const ANSWER_MS = 2_000;

const WAITING = 500;
const IDLE_SECONDS = 20;

export async function rateLimit(arena: Arena): Promise<void> {
  const arrivals = await eachBuild(arena, (release) =>
    withScope(async (defer) => {
      const subscriber = await startSubscriber({ delayMs: ANSWER_MS });
      defer(subscriber.close);
      const { gateway } = await webhookflow({ ...arena, defer }, [], { release, workers: 2 });
      await gateway.createSubscription({ targetUrl: subscriber.url, rateLimitPerSecond: RATE });
      const events = arena.scaled(RATE * RATE_SECONDS);
      await inParallel(events, 4, () => gateway.send(SOURCE));
      const requests = await subscriber.waitForRequests(events, { timeoutMs: 4_000 * RATE_SECONDS });
      return requests.map(({ receivedAt }) => receivedAt);
    }),
  );
  for (const [name, times] of Object.entries(arrivals)) {
    const gaps = times.slice(1).map((time, index) => time - (times[index] ?? 0));
    const perSecond = (1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap, 0);
    const inSecondFrom = (start: number): number =>
      times.filter((time) => time >= start && time < start + 1000).length;
    printGoal(`${name}: share of the rate`, perSecond / RATE, { atLeast: 0.9 });
    printGoal(`${name}: most in any second`, Math.max(...times.map(inSecondFrom)), { atMost: RATE }, "  ");
    printFigure(`${name}: gaps, p5 to p95`, `${percentile(gaps, 0.05)} to ${percentile(gaps, 0.95)} ms`);
  }
}

export async function idleCost(arena: Arena): Promise<void> {
  const subscriber = await startSubscriber(500);
  arena.defer(subscriber.close);
  const costs = await eachBuild(arena, (release) =>
    withScope(async (defer) => {
      const { gateway } = await webhookflow({ ...arena, defer }, [], { release });
      const alone = await measureIdling(arena, gateway);
      const [count, earlier] = [arena.scaled(WAITING), subscriber.requests.length];
      const fields = { targetUrl: subscriber.url, ordered: true, retryDelaysSeconds: [3600] };
      await inParallel(count, 4, () => gateway.createSubscription(fields));
      await inParallel(2, 1, () => gateway.send(SOURCE));
      await subscriber.waitForRequests(earlier + count);
      return { "no subscription": alone, [`${count} waiting`]: await measureIdling(arena, gateway) };
    }),
  );
  for (const [name, cases] of Object.entries(costs)) {
    for (const [state, cost] of Object.entries(cases)) printFigure(`${name}: ${state}`, cost);
  }
}

async function measureIdling({ postgres }: Arena, { sql, workers }: Gateway): Promise<string> {
  async function read(): Promise<[transactions: number, cpuMs: number]> {
    const [row] = await sql<{ commits: number }[]>`
      select xact_commit as commits from pg_stat_database where datname = current_database()`;
    return [row?.commits ?? 0, cpuMs(postgres.pid) + cpuMs(workers[0]?.pid ?? 0)];
  }
  // PostgreSQL's counters are up to ten seconds behind.
  await sleep(11_000);
  const before = await read();
  await sleep(IDLE_SECONDS * 1000);
  const after = await read();
  const perSecond = (index: 0 | 1): number => (after[index] - before[index]) / IDLE_SECONDS;
  return `${format(perSecond(0))} transactions/s, ${format(perSecond(1) / 10, 1)}% of a core`;
}
