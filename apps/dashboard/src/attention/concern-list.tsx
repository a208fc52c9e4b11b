import "./attention.css";
import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useSystem } from "../api/queries.ts";
import type { Problem, Source, Subscription } from "../api/types.ts";
import { formatCounted, revealControls } from "../format.ts";
import { HealthBadge, ProblemBadge, StatusBadge } from "../ui/status.tsx";
import { RelativeTime, Time } from "../ui/time.tsx";
import { type Concern, hasLateRetry, listConcerns } from "./concerns.ts";
import { subjectOf } from "./describe-incident.ts";
import { Remedies } from "./remedies.tsx";
import { SubjectLink } from "./subject-link.tsx";

export function ConcernList({ concerns }: { concerns: Concern[] }): ReactNode {
  return (
    <div className="divided">
      {concerns.map((concern) => (
        <ConcernItem key={concern.key} concern={concern} />
      ))}
    </div>
  );
}

/** What Overview says of one source or subscription, for that one's own page. */
export function OwnConcern({ source, subscription }: Pick<Concern, "source" | "subscription">): ReactNode {
  const problems = useSystem().data?.problems ?? [];
  const concerns = listConcerns(problems, source ? [source] : [], subscription ? [subscription] : []).filter(
    (concern) => concern.source ?? concern.subscription,
  );
  return (
    concerns.length > 0 && (
      <div className="card">
        <ConcernList concerns={concerns} />
      </div>
    )
  );
}

function ConcernItem({ concern }: { concern: Concern }): ReactNode {
  const { problem, source, subscription } = concern;
  const about = problem ?? { source, subscription };
  return (
    <article
      className="concern"
      aria-label={subjectOf(about)}
      data-tone={problem?.severity === "failed" ? "bad" : "warning"}
    >
      <div className="stack tight">
        <div className="row">
          <strong>
            <SubjectLink {...about} />
          </strong>
          <ConcernBadge concern={concern} />
          {problem && <Extent problem={problem} />}
        </div>
        {problem && (
          <>
            <p>{revealControls(problem.message)}</p>
            <p className="muted">{problem.advice}</p>
          </>
        )}
        {subscription && <SubscriptionNotes subscription={subscription} isExplained={Boolean(problem)} />}
        {source && !problem && <SourceNotes source={source} />}
        {(source ?? subscription)?.warnings.map((warning) => (
          <p key={warning} data-tone="warning" className="toned">
            {warning}
          </p>
        ))}
      </div>
      <Remedies type={problem?.type} source={source} subscription={subscription} />
    </article>
  );
}

function ConcernBadge({ concern: { problem, source, subscription } }: { concern: Concern }): ReactNode {
  if (problem) return <ProblemBadge type={problem.type} />;
  if (source && ["refusing", "silent"].includes(source.health.status)) {
    return <StatusBadge status={source.health.status} />;
  }
  if (subscription && (subscription.health.status !== "healthy" || subscription.health.behind)) {
    return <HealthBadge subscription={subscription} />;
  }
  if (subscription?.failedCount) return <StatusBadge status="deadLetters" />;
  return <StatusBadge status={subscription && hasLateRetry(subscription) ? "waiting" : "warning"} />;
}

function Extent({ problem: { type, since, affectedEvents, incidentId } }: { problem: Problem }): ReactNode {
  return (
    <small className="extent muted">
      {since && (
        <span>
          Since <Time at={since} />
        </span>
      )}
      {affectedEvents > 0 && (
        <span>{formatCounted(affectedEvents, type === "source.refusing" ? "refused request" : "event")}</span>
      )}
      {incidentId && (
        <Link to="/incidents/$id" params={{ id: incidentId }}>
          Incident {incidentId}
        </Link>
      )}
    </small>
  );
}

function SubscriptionNotes({
  subscription,
  isExplained,
}: {
  subscription: Subscription;
  isExplained: boolean;
}): ReactNode {
  const { id, health, backlog, failedCount, retryingUntil } = subscription;
  const { status, pauseReason, pausedAt, nextProbeAt, lastError } = health;
  return (
    <>
      {pauseReason === "manual" && pausedAt && (
        <p>
          Paused by an operator since <Time at={pausedAt} />, with{" "}
          {formatCounted(backlog.count, "delivery", "deliveries")} held until it is resumed.
        </p>
      )}
      {!isExplained && lastError && <p>Its latest attempt failed: {lastError}</p>}
      {status === "unhealthy" && nextProbeAt && (
        <p className="muted">
          The circuit breaker is open. Next probe: <RelativeTime at={nextProbeAt} />
        </p>
      )}
      {status === "healthy" && retryingUntil && hasLateRetry(subscription) && (
        <p>
          It has {formatCounted(backlog.count, "delivery", "deliveries")} waiting, and the last retry is due{" "}
          <RelativeTime at={retryingUntil} />. Recover sends what waits now.
        </p>
      )}
      {failedCount > 0 && (
        <p>
          <Link to="/events" search={{ subscriptionId: id, deliveryStatus: "FAILED" }}>
            {formatCounted(failedCount, "dead letter")}
          </Link>
          : no retry is left, so nothing more is sent unless you recover {failedCount === 1 ? "it" : "them"}.
        </p>
      )}
    </>
  );
}

function SourceNotes({ source: { health } }: { source: Source }): ReactNode {
  return health.status === "refusing" && <p>{health.diagnosis}</p>;
}
