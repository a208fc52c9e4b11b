import type { Subscription } from "@webhookflow/core/model";
import type { Database } from "@webhookflow/db/database";
import { createInstruments } from "./instruments.ts";

export type ProcessRole = "start" | "ingest" | "admin" | "worker";

export interface ReceiptResult {
  /** Null when no such source exists, so that a stranger cannot invent labels. */
  source: string | null;
  outcome:
    | "accepted"
    | "duplicate"
    | "handshake"
    | "refused"
    | "unknown_source"
    | "too_large"
    | "timeout"
    | "unavailable";
  eventId?: number;
}

export interface AttemptStart {
  traceParent: string | null;
  eventId: number;
  deliveryId: number;
  attemptNumber: number;
  subscription: Subscription;
  receivedAt: Date;
}

export interface AttemptResult {
  outcome: "delivered" | "failed" | "skipped";
  responseStatus: number;
  durationMs: number;
}

/** Work under way. `traceParent` is null unless tracing is on. */
export interface Observation<Result> {
  traceParent: string | null;
  end(result: Result): void;
}

export interface Telemetry {
  startReceipt(incomingTraceParent: string | undefined): Observation<ReceiptResult>;
  startAttempt(attempt: AttemptStart): Observation<AttemptResult>;
  countRestoredJobs(count: number): void;
  /** Prometheus text. */
  renderMetrics(): Promise<string>;
  close(): Promise<void>;
}

export interface TelemetryOptions {
  role: ProcessRole;
  db: Database;
  version: string;
}

export async function createTelemetry({ role, version }: TelemetryOptions): Promise<Telemetry> {
  const instruments = createInstruments(role, version);
  return {
    startReceipt() {
      const startedAt = performance.now();
      return {
        traceParent: null,
        end: (result) => instruments.countReceipt(result, performance.now() - startedAt),
      };
    },
    startAttempt: (attempt) => ({
      traceParent: null,
      end: (result) => instruments.countAttempt(attempt, result),
    }),
    countRestoredJobs: instruments.countRestoredJobs,
    renderMetrics: () => instruments.registry.metrics(),
    close: async () => {},
  };
}
