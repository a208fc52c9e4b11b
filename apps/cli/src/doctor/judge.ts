import type { SystemView } from "@webhookflow/core/api/system";
import { assertUsableSchema } from "@webhookflow/db/migrations/migration-status";
import { type Finding, failed, failedWith, ok, warning } from "./finding.ts";

/** Five missed heartbeats. */
const WORKER_SILENCE_MS = 15_000;
const DUE_AGE_WARNING_SECONDS = 10;
const DUE_AGE_FAILURE_SECONDS = 30;
const SKEW_WARNING_MS = 2000;
const SKEW_FAILURE_MS = 60_000;
const UNREACHABLE_QUEUE = {
  redis: "Redis does not answer. Start it, or correct the host, port and password in REDIS_URL.",
  postgres:
    "The queue on PostgreSQL does not answer. Run `webhookflow migrate`. Behind a connection pooler, set REDIS_URL.",
};

/** Another machine's time, read between two moments of our own clock. */
export interface ClockReading {
  name: string;
  time: Date;
  askedAt: number;
  answeredAt: number;
}

export function judgeMigrations(migrations: SystemView["migrations"]): Finding {
  try {
    assertUsableSchema(migrations);
  } catch (error) {
    return failedWith("migrations", error);
  }
  const ahead = migrations.findLast(({ state }) => state === "ahead");
  if (ahead) {
    return warning(
      "migrations",
      `The database has ${ahead.name}, from WebhookFlow ${ahead.version}. Finish the upgrade.`,
    );
  }
  return ok("migrations", `All ${migrations.length} are applied.`);
}

export function judgeQueue({
  backend,
  reachable,
  bypassReason,
  evictionPolicy,
}: SystemView["queue"]): Finding[] {
  if (bypassReason) {
    return [
      failed("queue", `It is bypassed: workers poll PostgreSQL, and deliveries go on. ${bypassReason}`),
    ];
  }
  // An older gateway gives no reason, and a newer one has none in the first seconds of an outage.
  if (!reachable) return [failed("queue", UNREACHABLE_QUEUE[backend])];
  if (backend === "postgres") return [ok("queue", "It runs on PostgreSQL.")];
  return [ok("queue", "It runs on Redis."), judgeEviction(evictionPolicy)];
}

export function judgeDisk(disk: SystemView["disk"]): Finding[] {
  return disk ? [{ ok, low: warning, full: failed }[disk.state]("disk", disk.message)] : [];
}

export function judgeWorkers({
  workers,
  database,
  version,
}: Pick<SystemView, "workers" | "database" | "version">): Finding {
  const live = workers.filter(({ seenAt }) => database.time.getTime() - seenAt.getTime() < WORKER_SILENCE_MS);
  if (live.length === 0)
    return failed(
      "workers",
      "None has reported in 15 s, so nothing is delivered. Run `webhookflow worker`; one that runs may be frozen, or unable to write to the database.",
    );
  const other = live.find((worker) => worker.version !== version);
  if (other) {
    return warning(
      "workers",
      `The worker on ${other.hostname} runs ${other.version}, not ${version}. Finish the upgrade.`,
    );
  }
  return ok("workers", `${live.length} running.`);
}

export function judgeDueAge(seconds: number): Finding {
  const age = `The oldest that is due and could be sent has waited ${Math.floor(seconds)} s.`;
  if (seconds < 1) return ok("deliveries", "None that is due and could be sent has waited over 1 s.");
  if (seconds < DUE_AGE_WARNING_SECONDS) return ok("deliveries", age);
  return (seconds < DUE_AGE_FAILURE_SECONDS ? warning : failed)(
    "deliveries",
    `${age} Mend any fault above first. If the workers are only busy, add more.`,
  );
}

/** A slow answer is not skew: only what falls outside the time spent waiting for it counts. */
export function judgeClocks(readings: ClockReading[]): Finding {
  const offsets = readings.map(({ name, time, askedAt, answeredAt }) => ({
    name,
    ms: time.getTime() - Math.min(Math.max(time.getTime(), askedAt), answeredAt),
  }));
  const clocks = [{ name: "this machine", ms: 0 }, ...offsets];
  const fastest = clocks.reduce((a, b) => (b.ms > a.ms ? b : a));
  const slowest = clocks.reduce((a, b) => (b.ms < a.ms ? b : a));
  const skewMs = fastest.ms - slowest.ms;
  if (skewMs < SKEW_WARNING_MS) return ok("clock", `The clocks agree to within ${SKEW_WARNING_MS / 1000} s.`);
  return (skewMs < SKEW_FAILURE_MS ? warning : failed)(
    "clock",
    `The clock of ${fastest.name} is ${Math.round(skewMs / 1000)} s ahead of that of ${slowest.name}. Retries and ` +
      "signed timestamps depend on the time: turn on NTP on both.",
  );
}

function judgeEviction(policy: string | null): Finding {
  if (policy === "noeviction") return ok("eviction", "Redis never evicts jobs.");
  const found =
    policy === null ? "Redis does not tell its maxmemory-policy" : `Redis's maxmemory-policy is ${policy}`;
  return warning("eviction", `${found}, and an evicted job delays its delivery. Set it to noeviction.`);
}
