import type { AlertType, IncidentStatus } from "../statuses.ts";

export interface Named {
  id: number;
  name: string;
}

/** The JSON that an alert's event holds. One stored by version 0.1 lacks the last four fields. */
export interface AlertBody {
  type: AlertType;
  message: string;
  subscription: Named | null;
  count: number;
  firstOccurredAt: string;
  occurredAt: string;
  details: Record<string, unknown>;
  otherSubscriptionCount: number;
  otherSubscriptions: Named[];
  source: Named | null;
  /** `resolved` ends the incident, whatever the alert's type: a pause by an operator does that too. */
  incident: { id: number; status: IncidentStatus } | null;
  advice: string | null;
  /** The incident in the dashboard, or else the subscription. */
  url: string;
}
