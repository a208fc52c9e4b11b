import { findWriteFault } from "@webhookflow/db/connection/find-write-fault";
import type { FastifyInstance } from "fastify";
import type { Services } from "../services.ts";

const CHECK_TIMEOUT_MS = 2000;

type PartState = "up" | "down";

export interface Readiness {
  status: "ready" | "degraded" | "unavailable";
  database: PartState;
  queue: PartState;
  /** Why the database is down. */
  reason?: string;
}

export async function healthRoutes(
  server: FastifyInstance,
  { services }: { services: Services },
): Promise<void> {
  // These routes need no key, so callers share one check instead of each costing a query.
  let underWay: Promise<Readiness> | undefined;

  server.get("/health/live", async () => ({ status: "live" }));

  server.get("/health/ready", async (_request, reply) => {
    underWay ??= checkReadiness(services).finally(() => {
      underWay = undefined;
    });
    const readiness = await underWay;
    return reply
      .code(readiness.status === "unavailable" ? 503 : 200)
      .header("cache-control", "no-store")
      .send(readiness);
  });
}

/** Only a worker cannot do its job without the queue. The others write rows, from which jobs are restored. */
async function checkReadiness({ db, queue, role }: Services): Promise<Readiness> {
  const [reason, queueState] = await Promise.all([
    findWriteFault(db),
    probe(async () => queue.isReachable()),
  ]);
  const database: PartState = reason ? "down" : "up";
  const parts = { database, queue: queueState, ...(reason && { reason }) };
  if (database === "down" || (queueState === "down" && role === "worker"))
    return { status: "unavailable", ...parts };
  return { status: queueState === "down" ? "degraded" : "ready", ...parts };
}

function probe(check: (signal: AbortSignal) => Promise<boolean>): Promise<PartState> {
  const signal = AbortSignal.timeout(CHECK_TIMEOUT_MS);
  return new Promise((resolve) => {
    signal.addEventListener("abort", () => resolve("down"));
    check(signal).then(
      (up) => resolve(up ? "up" : "down"),
      () => resolve("down"),
    );
  });
}
