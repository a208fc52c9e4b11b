import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { Incident } from "../api/types.ts";

/** The name of what a problem or an incident is about, which leads to its page. */
export function SubjectLink({
  source,
  subscription,
}: Partial<Pick<Incident, "source" | "subscription">>): ReactNode {
  const subject = source ?? subscription;
  if (!subject) return <Link to="/settings">The gateway</Link>;
  return (
    <Link to={source ? "/sources/$id" : "/subscriptions/$id"} params={{ id: subject.id }}>
      {subject.name}
    </Link>
  );
}
