import { setTimeout as sleep } from "node:timers/promises";
import type { Gateway, GatewayProcess } from "@webhookflow/testkit/gateway";
import type { TestPostgres } from "@webhookflow/testkit/postgres";
import type { TestRedis } from "@webhookflow/testkit/redis";
import type { Random } from "../load/random.ts";

export interface Stage {
  gateway: Gateway;
  postgres: TestPostgres;
  /** Undefined when the queue is in PostgreSQL. */
  redis: TestRedis | undefined;
  random: Random;
  /** How long a part stays away. */
  outageMs: number;
}

interface Fault {
  needsRedis?: true;
  /** Resolves when the part is back. */
  inject(stage: Stage): Promise<void>;
}

interface Killable {
  kill(): Promise<unknown>;
  start(): Promise<void>;
}

async function crash(parts: (Killable | undefined)[], outageMs: number): Promise<void> {
  await Promise.all(parts.map((part) => part?.kill()));
  await sleep(outageMs);
  await Promise.all(parts.map((part) => part?.start()));
}

const oneOf = (processes: GatewayProcess[], random: Random): GatewayProcess[] =>
  random.shuffle(processes).slice(0, 1);

export const FAULTS = {
  "ingest-killed": {
    inject: ({ gateway, random, outageMs }) => crash(oneOf(gateway.ingests, random), outageMs),
  },
  "worker-killed": {
    inject: ({ gateway, random, outageMs }) => crash(oneOf(gateway.workers, random), outageMs),
  },
  "all-workers-killed": { inject: ({ gateway, outageMs }) => crash(gateway.workers, outageMs) },
  "postgres-killed": { inject: ({ postgres, outageMs }) => crash([postgres], outageMs) },
  "redis-killed": { needsRedis: true, inject: ({ redis, outageMs }) => crash([redis], outageMs) },
  "redis-frozen": {
    needsRedis: true,
    async inject({ redis, outageMs }) {
      redis?.signal("SIGSTOP");
      await sleep(outageMs);
      redis?.signal("SIGCONT");
    },
  },
  "queue-emptied": {
    async inject({ gateway, redis, outageMs }) {
      if (redis) {
        await redis.command("FLUSHALL");
        return crash([redis], outageMs);
      }
      for (const endAt = Date.now() + outageMs; Date.now() < endAt; await sleep(50)) {
        await gateway.sql`
          delete from webhookflow_queue.job where id in (select id from webhookflow_queue.job for update skip locked)`;
      }
    },
  },
} satisfies Record<string, Fault>;

export type FaultName = keyof typeof FAULTS;
export const FAULT_NAMES = Object.keys(FAULTS) as FaultName[];

/** Every kind comes once, in a random order, before any comes again. */
export function planFaults(
  kinds: FaultName[],
  count: number,
  hasRedis: boolean,
  random: Random,
): FaultName[] {
  const possible = kinds.filter((name) => hasRedis || !("needsRedis" in FAULTS[name]));
  const plan: FaultName[] = [];
  while (possible.length > 0 && plan.length < count) plan.push(...random.shuffle(possible));
  return plan.slice(0, count);
}
