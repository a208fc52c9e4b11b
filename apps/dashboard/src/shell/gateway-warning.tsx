import type { ReactNode } from "react";
import { useSystem } from "../api/queries.ts";
import { Notice } from "../ui/states.tsx";

/** What troubles the whole gateway is said on every page. */
export function GatewayWarning(): ReactNode {
  const { data: system } = useSystem();
  if (system?.disk?.state === "full") {
    return (
      <Notice tone="bad" title="New events are refused">
        {system.disk.message}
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
