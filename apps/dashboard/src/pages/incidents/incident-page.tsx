import { useParams } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useIncident, useSources, useSubscriptions } from "../../api/queries.ts";
import type { Incident } from "../../api/types.ts";
import { OwnConcern } from "../../attention/concern-list.tsx";
import { lengthOf } from "../../attention/describe-incident.ts";
import { Remedies } from "../../attention/remedies.tsx";
import { SubjectLink } from "../../attention/subject-link.tsx";
import { formatCount, formatDuration, formatFullTime, revealControls } from "../../format.ts";
import { RecordPage } from "../../shell/guards.tsx";
import { Card, Facts, Page } from "../../ui/page.tsx";
import { ProblemBadge, StatusBadge } from "../../ui/status.tsx";
import { RecentEvents } from "../events/event-table.tsx";
import { Rejections } from "../source/rejections.tsx";
import { Recoveries } from "../subscription/recoveries.tsx";

export function IncidentPage(): ReactNode {
  const { id } = useParams({ from: "/incidents/$id" });
  return (
    <RecordPage query={useIncident(id)}>{(incident) => <IncidentView incident={incident} />}</RecordPage>
  );
}

function IncidentView({ incident }: { incident: Incident }): ReactNode {
  const { id, type, status, message, advice, affectedEvents, openedAt, resolvedAt } = incident;
  const source = useSources().data?.find((one) => one.id === incident.source?.id);
  const subscription = useSubscriptions().data?.find((one) => one.id === incident.subscription?.id);
  const isOpen = status === "open";

  return (
    <Page title={`Incident ${id}`} section="incidents" badges={<StatusBadge status={status} />}>
      <Card title={isOpen ? "What is wrong" : "What was wrong"}>
        <p>{revealControls(message)}</p>
        <Facts
          look="across"
          facts={{
            About: <SubjectLink {...incident} />,
            Problem: <ProblemBadge type={type} isOver={!isOpen} />,
            Began: formatFullTime(openedAt),
            Resolved: resolvedAt && formatFullTime(resolvedAt),
            [isOpen ? "So far" : "Lasted"]: formatDuration(lengthOf(incident)),
            [type === "source.refusing" ? "Refused requests" : "Events"]:
              affectedEvents > 0 && formatCount(affectedEvents),
          }}
        />
      </Card>
      {isOpen ? (
        <Card title="What to do">
          <p>{advice}</p>
          <Remedies type={type} source={source} subscription={subscription} />
        </Card>
      ) : (
        <OwnConcern source={source} subscription={subscription} />
      )}
      {subscription && <Recoveries subscriptions={[subscription]} />}
      {isOpen && subscription && <RecentEvents filters={{ subscriptionId: subscription.id }} />}
      {isOpen &&
        source &&
        (type === "source.refusing" ? (
          <Rejections sourceId={source.id} />
        ) : (
          <RecentEvents filters={{ source: source.name }} />
        ))}
    </Page>
  );
}
