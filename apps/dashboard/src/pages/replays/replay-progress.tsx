import { Progress } from "@base-ui/react/progress";
import type { ReactNode } from "react";
import { api, byId, unwrap } from "../../api/client.ts";
import type { Replay } from "../../api/types.ts";
import { formatCount } from "../../format.ts";
import { AdminOnly } from "../../shell/guards.tsx";
import { ActionButton } from "../../ui/actions.tsx";
import { fillOf, StatusBadge } from "../../ui/status.tsx";

export function ReplayProgress({ replay }: { replay: Replay }): ReactNode {
  const { id, status, scannedEvents, totalEvents, deliveries } = replay;
  const { total, pending, delivered, failed, skipped } = deliveries;
  // While events are still being examined, the deliveries made so far are only a part of the whole.
  const examined = status === "COMPLETED" ? 1 : Math.min(1, scannedEvents / Math.max(1, totalEvents));
  const percent = (count: number): number => (100 * examined * count) / Math.max(1, total);
  const parts = [
    ["DELIVERED", delivered],
    ["FAILED", failed],
    ["SKIPPED", skipped],
  ] as const;

  return (
    <div className="stack tight">
      <div className="row apart">
        <div className="row">
          <strong>Replay {id}</strong>
          <StatusBadge status={status} />
        </div>
        {status === "RUNNING" && (
          <AdminOnly>
            <ActionButton
              label="Stop"
              look="small"
              run={() => unwrap(api.DELETE("/api/replays/{id}", byId(id)))}
              done="Replay stopped"
            />
          </AdminOnly>
        )}
      </div>
      <Progress.Root
        className="meter"
        aria-label={`Replay ${id}`}
        value={status === "COMPLETED" ? 100 : percent(total - pending)}
      >
        {parts.map(([part, count]) => (
          <i key={part} style={{ width: `${percent(count)}%`, background: fillOf(part) }} />
        ))}
      </Progress.Root>
      <p className="muted">
        {formatCount(delivered)} of {formatCount(total)} delivered
        {Object.entries({ failed, waiting: pending, skipped }).map(
          ([word, count]) => count > 0 && ` · ${formatCount(count)} ${word}`,
        )}
        {examined < 1 && ` · ${formatCount(scannedEvents)} of ${formatCount(totalEvents)} events examined`}
      </p>
    </div>
  );
}
