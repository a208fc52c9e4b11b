import type { Subscription } from "../../api/types.ts";
import { formatCounted } from "../../format.ts";

/** Such as "2 dead letters and 30 waiting deliveries". Empty with neither. */
export function describeOwed({ failedCount, backlog }: Subscription): string {
  return [
    failedCount > 0 && formatCounted(failedCount, "dead letter"),
    backlog.count > 0 && formatCounted(backlog.count, "waiting delivery", "waiting deliveries"),
  ]
    .filter(Boolean)
    .join(" and ");
}
