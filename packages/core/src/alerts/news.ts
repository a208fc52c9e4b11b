import type { Subject } from "../health/problem.ts";
import type { AlertType } from "../statuses.ts";
import type { AlertBody } from "./alert-body.ts";

/** One thing to tell, from a digest or from an incident. */
export interface News {
  type: AlertType;
  /** Unique, and sorts in the order in which news of one subject must be told. */
  externalId: string;
  subject: Subject | null;
  /** Without `details.error`, which may hold secrets. */
  message: string;
  advice: string | null;
  details: Record<string, unknown>;
  count: number;
  firstOccurredAt: Date;
  lastOccurredAt: Date;
  incident: AlertBody["incident"];
  /** The subscriptions that were told of the incident that this ends. While there are any, it goes alone and at once. */
  owedTo: number[];
}

export interface Alert {
  news: News;
  /** Told by this alert too, because the minute's allowance had no room for their own. */
  others: News[];
}

export function sortable(number: number): string {
  return String(number).padStart(12, "0");
}
