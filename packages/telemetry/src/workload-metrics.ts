import { setTimeout as sleep } from "node:timers/promises";
import { measureWorkload, type Workload } from "@webhookflow/db/analytics/measure-workload";
import type { Database } from "@webhookflow/db/connection/database";
import { findWriteFault } from "@webhookflow/db/connection/find-write-fault";
import { Gauge, Registry } from "prom-client";

const PATIENCE_MS = 2_000;

/** Gauges of the whole installation. A database that is down or slow takes only these out of a scrape. */
export function createWorkloadMetrics(db: Database): () => Promise<Registry> {
  let underWay: Promise<Workload | null> | undefined;
  return async () => {
    underWay ??= measureWorkload(db)
      .catch(() => null)
      .finally(() => {
        underWay = undefined;
      });
    const [workload, writeFault] = await Promise.all([
      Promise.race([underWay, sleep(PATIENCE_MS, null, { ref: false })]),
      findWriteFault(db),
    ]);
    return describeWorkload(workload, writeFault === null);
  };
}

function describeWorkload(workload: Workload | null, isWritable: boolean): Registry {
  const registry = new Registry();
  const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
    new Gauge({ name, help, labelNames, registers: [registry] });

  gauge("webhookflow_database_up", "Whether PostgreSQL answered this scrape in time.").set(workload ? 1 : 0);
  gauge("webhookflow_database_writable", "Whether PostgreSQL would store an event now.").set(
    Number(isWritable),
  );
  if (!workload) return registry;

  gauge("webhookflow_due_deliveries", "Deliveries due or under way, counted up to 100,000.").set(
    workload.due,
  );
  gauge("webhookflow_due_age_seconds", "Age of the oldest delivery that is due and could be sent.").set(
    workload.oldestDueSeconds,
  );
  const labels = ["subscription"];
  const backlog = gauge("webhookflow_backlog_deliveries", "Unfinished deliveries.", [...labels, "status"]);
  const age = gauge("webhookflow_backlog_age_seconds", "Age of the oldest unfinished delivery.", labels);
  const paused = gauge("webhookflow_subscription_paused", "Whether the subscription is paused.", labels);
  const unhealthy = gauge("webhookflow_subscription_unhealthy", "Whether its breaker is open.", labels);
  for (const row of workload.subscriptions) {
    const subscription = row.name;
    backlog.set({ subscription, status: "pending" }, row.pending);
    backlog.set({ subscription, status: "held" }, row.held);
    age.set({ subscription }, row.oldestSeconds);
    paused.set({ subscription }, Number(row.paused));
    unhealthy.set({ subscription }, Number(row.unhealthy));
  }
  return registry;
}
