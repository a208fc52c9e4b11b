import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { EventFilters } from "../api/types.ts";

interface StatProps {
  label: string;
  value: string;
  note: ReactNode;
  /** The events behind the figure. */
  events: EventFilters;
}

export function Stat({ label, value, note, events }: StatProps): ReactNode {
  return (
    <Link className="stat" to="/events" search={events}>
      <span className="muted">{label}</span>
      <strong>{value}</strong>
      <small className="muted">{note}</small>
    </Link>
  );
}
