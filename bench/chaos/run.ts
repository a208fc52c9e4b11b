import { setTimeout as sleep } from "node:timers/promises";
import { type Gateway, startGateway } from "@webhookflow/testkit/gateway";
import type { Backend } from "@webhookflow/testkit/gateway-storage";
import { startTestPostgres } from "@webhookflow/testkit/postgres";
import { startTestRedis } from "@webhookflow/testkit/redis";
import { withScope } from "@webhookflow/testkit/scope";
import { SOURCE } from "../load/payloads.ts";
import { seededRandom } from "../load/random.ts";
import { type Audience, startAudience, type Tally } from "./audience.ts";
import { FAULTS, type FaultName, planFaults } from "./faults.ts";
import { createTraffic } from "./traffic.ts";

const MIN_OUTAGE_MS = 200;
/** A fault strikes somewhere in the first second of its share of the traffic, which outlasts it. */
const MAX_LEAD_MS = 1_000;
const TAIL_MS = 500;
const LAST_WORDS = 1_500;

export interface ChaosOptions {
  backend: Backend;
  events: number;
  faults: number;
  kinds: FaultName[];
  seed: number;
  maxOutageMs: number;
  sweeper: boolean;
  /** What has not moved for this long at the end counts as lost or stuck. */
  patienceMs: number;
  onFault?(name: FaultName, outageMs: number): void;
}

export interface ChaosResult extends Tally {
  acknowledged: number;
  faults: number;
  /** Events that never became `DELIVERED`. */
  stuck: number;
  /** The last output of each process that ended without being killed. */
  died: string[];
  slowestAnswerMs: number;
  /** From a part coming back to the next delivery. */
  slowestResumeMs: number;
  longestWaitMs: number;
}

export function passes({ lost, stuck, outOfOrder, died, duplicates, faults }: ChaosResult): boolean {
  return lost + stuck + outOfOrder + died.length === 0 && (faults > 0 || duplicates === 0);
}

export function runChaos(options: ChaosOptions): Promise<ChaosResult> {
  return withScope(async (defer) => {
    const postgres = await startTestPostgres({ fsync: true });
    defer(postgres.close);
    const redis = options.backend === "redis" ? await startTestRedis({ persistent: true }) : undefined;
    if (redis) defer(redis.close);
    const settings = { SWEEP_INTERVAL_MS: options.sweeper ? undefined : 0 };
    const gateway = await startGateway({ postgres, redis, ingests: 2, workers: 2, settings });
    defer(gateway.stop);
    await gateway.createSource(SOURCE);
    const audience = await startAudience(gateway, defer);
    const traffic = createTraffic(gateway, audience, options.events, defer);

    const random = seededRandom(options.seed);
    const plan = planFaults(options.kinds, options.faults, redis !== undefined, random);
    const dead = new Map<number, string>();
    const backAt: number[] = [];
    for (const [index, name] of plan.entries()) {
      const leadMs = random.below(MAX_LEAD_MS);
      const outageMs = MIN_OUTAGE_MS + random.below(options.maxOutageMs - MIN_OUTAGE_MS + 1);
      const fault = sleep(leadMs).then(() => {
        options.onFault?.(name, outageMs);
        noteDeaths(gateway, dead);
        return FAULTS[name].inject({ gateway, postgres, redis, random, outageMs });
      });
      await Promise.all([
        fault.then(() => backAt.push(Date.now())),
        traffic.sendUpTo((index + 1) / plan.length, leadMs + outageMs + TAIL_MS),
      ]);
    }
    await traffic.sendUpTo(1, 0);

    const stuck = await untilSettled(gateway, audience, options.patienceMs);
    noteDeaths(gateway, dead);
    return {
      ...audience.tally(),
      acknowledged: traffic.acknowledged,
      faults: plan.length,
      stuck,
      died: [...dead.values()],
      slowestAnswerMs: traffic.slowestAnswerMs,
      slowestResumeMs: Math.max(0, ...backAt.map(audience.msToNextArrival)),
      longestWaitMs: audience.longestWaitMs(),
    };
  });
}

function noteDeaths({ ingests, admins, workers }: Gateway, dead: Map<number, string>): void {
  for (const one of [...ingests, ...admins, ...workers])
    if (!one.isRunning()) dead.set(one.pid, one.logs().slice(-LAST_WORDS));
}

async function untilSettled({ sql }: Gateway, audience: Audience, patienceMs: number): Promise<number> {
  const since = Date.now();
  for (; ; await sleep(500)) {
    const [{ count } = { count: 0 }] = await sql<{ count: number }[]>`
      select count(*) from webhookflow.events where status <> 'DELIVERED'`;
    if (count === 0 || Date.now() - Math.max(since, audience.lastProgressAt) > patienceMs) return count;
  }
}
