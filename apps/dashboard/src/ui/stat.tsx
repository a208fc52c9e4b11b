import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { EventFilters } from "../api/types.ts";

interface StatProps {
  label: string;
  value: string;
  note: ReactNode;
  /** The events behind the figure, if a filter finds them. */
  events?: EventFilters;
}

export function Stat({ label, value, note, events }: StatProps): ReactNode {
  const content = (
    <>
      <span className="muted">{label}</span>
      <strong>{value}</strong>
      <small className="muted">{note}</small>
    </>
  );
  if (!events) return <div className="stat">{content}</div>;
  return (
    <Link className="stat" to="/events" search={events}>
      {content}
    </Link>
  );
}
