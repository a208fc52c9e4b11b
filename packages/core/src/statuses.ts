export const EVENT_STATUSES = [
  "RECEIVED",
  "PROCESSING",
  "DELIVERED",
  "PARTIAL",
  "FAILED",
  "IGNORED",
] as const;
export type EventStatus = (typeof EVENT_STATUSES)[number];

export const DELIVERY_STATUSES = ["PENDING", "HELD", "DELIVERED", "FAILED", "CANCELLED", "SKIPPED"] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

/** Who paused a subscription: an operator, a 410 answer, or days of failure. */
export const PAUSE_REASONS = ["manual", "gone", "failing"] as const;
export type PauseReason = (typeof PAUSE_REASONS)[number];

export const REPLAY_STATUSES = ["RUNNING", "COMPLETED", "CANCELLED"] as const;

export const ROLES = ["admin", "viewer"] as const;
export type Role = (typeof ROLES)[number];

export const ALERT_TYPES = [
  "delivery.failed",
  "subscription.unhealthy",
  "subscription.recovered",
  "subscription.paused",
] as const;
export type AlertType = (typeof ALERT_TYPES)[number];
