import type { DiskStatus } from "@webhookflow/core/api/system";
import type { Settings } from "@webhookflow/runtime/settings/settings";
import type { MetricsSnapshot } from "@webhookflow/telemetry/telemetry";

/** Settings travel this way, so that no generated key is in an environment or on a command line. */
export type ToWorker =
  { kind: "settings"; settings: Settings } | { kind: "read-metrics" } | { kind: "disk"; status: DiskStatus };

export const ALIVE_EVERY_MS = 1_000;

export type FromWorker =
  { kind: "ready" } | { kind: "alive" } | { kind: "metrics"; snapshot: MetricsSnapshot };
