import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { AttemptResult, AttemptStart, ProcessRole, ReceiptResult } from "./telemetry.ts";

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];

export interface Instruments {
  registry: Registry;
  countReceipt(result: ReceiptResult, durationMs: number): void;
  countAttempt(attempt: AttemptStart, result: AttemptResult): void;
  countRestoredJobs(count: number): void;
}

/** What this process counts for itself. */
export function createInstruments(role: ProcessRole, version: string): Instruments {
  const registry = new Registry();
  const registers = [registry];
  new Gauge({
    name: "webhookflow_build_info",
    help: "Always 1. Its labels give the role and version of the process.",
    labelNames: ["role", "version"],
    registers,
  }).set({ role, version }, 1);
  const receipts = new Counter({
    name: "webhookflow_receipts_total",
    help: "Requests to the receive route.",
    labelNames: ["source", "outcome"],
    registers,
  });
  const receiptDuration = new Histogram({
    name: "webhookflow_receipt_duration_seconds",
    help: "Time from the start of a sender's request to its answer.",
    buckets: SECONDS,
    registers,
  });
  const attempts = new Counter({
    name: "webhookflow_attempts_total",
    help: "Delivery attempts.",
    labelNames: ["subscription", "outcome"],
    registers,
  });
  const restoredJobs = new Counter({
    name: "webhookflow_restored_jobs_total",
    help: "Jobs that the queue had lost and the sweeper put back.",
    registers,
  });
  return {
    registry,
    countReceipt({ source, outcome }, durationMs) {
      receipts.inc({ source: source ?? "", outcome });
      receiptDuration.observe(durationMs / 1000);
    },
    countAttempt({ subscription }, { outcome }) {
      attempts.inc({ subscription: subscription.name, outcome });
    },
    countRestoredJobs: (count) => restoredJobs.inc(count),
  };
}
