import { alertsBetween, type Health, healthAfter } from "@webhookflow/core/delivery/breaker";
import { ALERT_SOURCE } from "@webhookflow/core/model";
import { eq, inArray } from "drizzle-orm";
import type { OrmTransaction } from "../connection/database.ts";
import { lanes } from "../schema/deliveries.ts";
import type { pendingAlerts } from "../schema/housekeeping.ts";
import type { AttemptRecord } from "./record-attempts.ts";

type NewAlert = typeof pendingAlerts.$inferInsert;

/**
 * Runs the attempts through their subscriptions' breakers, and returns the alerts that this raises.
 * Successes of a subscription that is not `failing` change nothing, and so take no lock.
 */
export async function updateHealth(
  tx: OrmTransaction,
  records: AttemptRecord[],
  failing: Set<number>,
): Promise<NewAlert[]> {
  const sent = records.filter((record) => record.sent);
  const failed = sent.filter(({ log }) => !log?.success).map(({ delivery }) => delivery.subscriptionId);
  const affected = [...new Set([...failing, ...failed])];
  if (affected.length === 0) return [];

  const rows = await tx
    .select()
    .from(lanes)
    .where(inArray(lanes.subscriptionId, affected))
    .orderBy(lanes.subscriptionId)
    .for("no key update");

  const now = new Date();
  const alerts: NewAlert[] = [];
  for (const { subscriptionId, ...before } of rows) {
    let health: Health = before;
    for (const { delivery, log, circuitBreaker } of sent) {
      if (delivery.subscriptionId !== subscriptionId || !log) continue;
      const next = healthAfter(health, { ...log, circuitBreaker }, now);
      if (delivery.event.source !== ALERT_SOURCE) {
        alerts.push(...alertsBetween(health, next).map((alert) => ({ ...alert, subscriptionId })));
      }
      health = next;
    }
    await tx.update(lanes).set(health).where(eq(lanes.subscriptionId, subscriptionId));
  }
  return alerts;
}
