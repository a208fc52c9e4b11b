import type { Settings } from "@webhookflow/runtime/settings/settings";
import { alerts } from "./alerts.ts";
import { bulkReplay } from "./bulk-replay.ts";
import { cancellation } from "./cancellation.ts";
import type { Chore } from "./chore.ts";
import { retention } from "./retention.ts";
import { rollups } from "./rollups.ts";
import { sweeper } from "./sweeper.ts";

export function listChores({ sweepIntervalMs }: Settings): Chore[] {
  return [
    ...(sweepIntervalMs > 0 ? [sweeper(sweepIntervalMs)] : []),
    // Each of the rest is safe to run at any time.
    bulkReplay,
    cancellation,
    retention,
    rollups,
    alerts,
  ];
}
