import type { components, operations } from "../../generated/openapi.ts";

export type Schemas = components["schemas"];

export type Delivery = Schemas["Delivery"];
export type EventDetail = Schemas["EventDetail"];
export type EventSummary = Schemas["ListedEvent"];
export type Incident = Schemas["Incident"];
export type Problem = Schemas["HealthProblem"];
export type Provider = Schemas["Provider"];
export type Recovery = Schemas["Recovery"];
export type Replay = Schemas["Replay"];
export type Session = Schemas["Session"];
export type Source = Schemas["Source"];
export type Subscription = Schemas["Subscription"];
export type Timeseries = Schemas["Timeseries"];
export type WaitingKey = Schemas["WaitingKey"];

export type EventFilters = Omit<
  NonNullable<operations["listEvents"]["parameters"]["query"]>,
  "limit" | "direction" | "cursor"
>;

export type DeliveryFilters = Pick<
  NonNullable<operations["listDeliveries"]["parameters"]["query"]>,
  "subscriptionId" | "key" | "status"
>;

/** How the API shows a secret. Sent back, it leaves the secret as it is. */
export const MASK = "********";

/** The source of the gateway's own alerts. */
export const ALERT_SOURCE = "webhookflow";
