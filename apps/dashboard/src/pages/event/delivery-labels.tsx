import type { ReactNode } from "react";
import type { Delivery } from "../../api/types.ts";
import { KeyLink, KeyText } from "../../ui/key-text.tsx";
import { Facts } from "../../ui/page.tsx";
import { StatusBadge } from "../../ui/status.tsx";

/** Its key, version and batch. Most deliveries have none. */
export function DeliveryLabels({
  delivery: { subscriptionId, key, version, stale, batchId },
}: {
  delivery: Delivery;
}): ReactNode {
  if (key === null && version === null && batchId === null) return null;
  return (
    <Facts
      look="inline"
      facts={{
        Key: key && <KeyLink subscriptionId={subscriptionId} text={key} />,
        Version: version && (
          <>
            <KeyText text={version} /> {stale && <StatusBadge status="stale" />}
          </>
        ),
        Batch: batchId && <code>{batchId}</code>,
      }}
    />
  );
}
