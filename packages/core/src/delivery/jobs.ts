/**
 * What the queue carries. PostgreSQL is the record, so a job holds only ids and labels, and one that
 * finds its rows already dealt with does nothing. Queued jobs outlive upgrades: add fields, never
 * change them.
 */
export type Job = EventsJob | DeliveryJob | LaneJob | ExhaustedJob;

/** The first attempts of the events that one commit stored. */
export interface EventsJob {
  kind: "events";
  /** Equals `job_key` on the deliveries that this job owns. */
  key: number;
  eventIds: number[];
}

/** One attempt of one delivery: a retry or a replay. */
export interface DeliveryJob {
  kind: "delivery";
  deliveryId: number;
  attemptNumber: number;
}

/** Tells a worker that a subscription has held deliveries. */
export interface LaneJob {
  kind: "lane";
  subscriptionId: number;
}

/** Stands in the queue's failed list for a delivery that failed for good. Retrying it retries that. */
export interface ExhaustedJob {
  kind: "exhausted";
  deliveryId: number;
  attemptNumber: number;
  reason: string;
}

export interface JobRequest {
  job: Job;
  /** What an operator reads in Bull Board. */
  name: string;
  dueAt?: Date;
}

export interface DeliveryLabel {
  deliveryId: number;
  attemptNumber: number;
  eventId: number;
  subscriptionName: string;
}

export function eventsJob(
  key: number,
  events: { id: number; source: string; eventType: string }[],
): JobRequest {
  const [first] = events;
  const more = events.length > 1 ? ` and ${events.length - 1} more` : "";
  return {
    job: { kind: "events", key, eventIds: events.map((event) => event.id) },
    name: `Event ${first?.id} (${first?.source} ${first?.eventType})${more}`,
  };
}

export function deliveryJob(label: DeliveryLabel, dueAt?: Date): JobRequest {
  const { deliveryId, attemptNumber, eventId, subscriptionName } = label;
  return {
    job: { kind: "delivery", deliveryId, attemptNumber },
    name: `Event ${eventId} to ${subscriptionName}, attempt ${attemptNumber}`,
    dueAt,
  };
}

export function laneJob(subscriptionId: number, subscriptionName: string): JobRequest {
  return { job: { kind: "lane", subscriptionId }, name: `Held deliveries of ${subscriptionName}` };
}

export function exhaustedJob(label: DeliveryLabel, reason: string): JobRequest {
  const { deliveryId, attemptNumber, eventId, subscriptionName } = label;
  return {
    job: { kind: "exhausted", deliveryId, attemptNumber, reason },
    name: `Event ${eventId} to ${subscriptionName}, gave up after attempt ${attemptNumber}`,
  };
}
