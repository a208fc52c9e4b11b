import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { ALERT_SOURCE, type Source, type Subscription } from "../../api/types.ts";
import { formatList } from "../../format.ts";
import { AdminOnly } from "../../shell/guards.tsx";
import { Notice } from "../../ui/states.tsx";

/** What is not broken, but has yet to be set up or proven. */
export function SetupHints({
  sources,
  subscriptions,
}: {
  sources: Source[];
  subscriptions: Subscription[];
}): ReactNode {
  if (subscriptions.every(takesOnlyAlerts)) {
    const finish = (
      <AdminOnly>
        <Link className="button" to="/start" search={{ source: sources[0]?.id }}>
          Finish setting up
        </Link>
      </AdminOnly>
    );
    return (
      <Notice tone="busy" title="Nothing is subscribed yet" action={finish}>
        Events are stored, and stay ignored until a subscription matches them.
      </Notice>
    );
  }

  const unproven = sources.filter(({ health }) => health.status === "new").map(({ name }) => name);
  const hasChannel = subscriptions.some(({ active, sources }) => active && sources.includes(ALERT_SOURCE));
  const addChannel = (
    <AdminOnly>
      <Link className="button" to="/alerts">
        Set up alerts
      </Link>
    </AdminOnly>
  );
  return (
    <>
      {unproven.length > 0 && (
        <Notice tone="neutral" title={`No real event has come from ${formatList(unproven)} yet`}>
          Only a real one shows that the sender has the right URL and secret. A test event does not.
        </Notice>
      )}
      {!hasChannel && (
        <Notice tone="neutral" title="Nobody is told when something breaks" action={addChannel}>
          There is no alert channel, so an incident is seen only by someone who looks.
        </Notice>
      )}
    </>
  );
}

function takesOnlyAlerts({ sources }: Subscription): boolean {
  return sources.length === 1 && sources[0] === ALERT_SOURCE;
}
