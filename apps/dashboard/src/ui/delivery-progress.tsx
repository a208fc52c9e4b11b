import { Progress } from "@base-ui/react/progress";
import type { ReactNode } from "react";
import { formatCount } from "../format.ts";
import { fillOf } from "./status.tsx";

interface DeliveryProgressProps {
  label: string;
  counts: Record<"total" | "pending" | "delivered" | "failed" | "skipped", number> & { retrying?: number };
  isComplete: boolean;
  /** The share of the whole that `counts` cover so far. */
  known?: number;
  /** Follows the counts. */
  children?: ReactNode;
}

/** How far a replay or a recovery has come. */
export function DeliveryProgress({
  label,
  counts,
  isComplete,
  known = 1,
  children,
}: DeliveryProgressProps): ReactNode {
  const { total, pending, delivered, failed, skipped, retrying = 0 } = counts;
  const percent = (count: number): number => (100 * known * count) / Math.max(1, total);
  const parts = [
    ["DELIVERED", delivered],
    ["FAILED", failed + retrying],
    ["SKIPPED", skipped],
  ] as const;
  const rest = { failed, "failed and will be retried": retrying, waiting: pending, skipped };

  return (
    <>
      <Progress.Root className="meter" aria-label={label} value={isComplete ? 100 : percent(total - pending)}>
        {parts.map(([part, count]) => (
          <i key={part} style={{ width: `${percent(count)}%`, background: fillOf(part) }} />
        ))}
      </Progress.Root>
      <p className="muted">
        {formatCount(delivered)} of {formatCount(total)} delivered
        {Object.entries(rest).map(([word, count]) => count > 0 && ` · ${formatCount(count)} ${word}`)}
        {children}
      </p>
    </>
  );
}
