import type { ReactNode } from "react";
import { useSystem } from "../api/queries.ts";
import { Notice } from "../ui/states.tsx";

/** What keeps the whole gateway from delivering is said on every page. */
export function GatewayWarning(): ReactNode {
  const { data: system } = useSystem();
  if (system?.workers.length === 0) {
    return (
      <Notice tone="warning" title="No worker is running">
        Events are stored, and wait until <code>webhookflow worker</code> starts.
      </Notice>
    );
  }
  if (system?.queue.reachable === false) {
    return (
      <Notice tone="warning" title="The queue cannot be reached">
        Events are stored, and their deliveries catch up when it is back.
      </Notice>
    );
  }
  return null;
}
