import type { ReactNode } from "react";
import { useSystem } from "../api/queries.ts";
import { formatDuration } from "../format.ts";
import { Notice } from "../ui/states.tsx";

/** Where `doctor` fails too. */
const STALLED_AFTER_SECONDS = 30;

/** What troubles the whole gateway is said on every page. */
export function GatewayWarning(): ReactNode {
  const { data: system } = useSystem();
  const refusal = system?.disk?.state === "full" ? system.disk.message : system?.database.writeFault;
  if (refusal) {
    return (
      <Notice tone="bad" title="New events are refused">
        {refusal}
      </Notice>
    );
  }
  if (system?.workers.length === 0) {
    return (
      <Notice tone="warning" title="No worker is running">
        Events are stored, and wait until <code>webhookflow worker</code> starts.
      </Notice>
    );
  }
  if (system?.dueAgeSeconds && system.dueAgeSeconds >= STALLED_AFTER_SECONDS) {
    return (
      <Notice tone="bad" title="Deliveries are behind">
        The oldest that is due has waited {formatDuration(system.dueAgeSeconds * 1000)} for a worker. Read the
        workers' logs; if they are only busy, add workers.
      </Notice>
    );
  }
  if (system?.disk?.state === "low") {
    return (
      <Notice tone="warning" title="The disk is filling up">
        {system.disk.message}
      </Notice>
    );
  }
  if (system?.queue.bypassReason) {
    return (
      <Notice tone="warning" title="The queue is bypassed">
        {system.queue.bypassReason} Deliveries go on meanwhile, from PostgreSQL.
      </Notice>
    );
  }
  return null;
}
