import { type Configuration, type EventContent, findHeader } from "../model.ts";

/** Lists the deliveries that an event has come through, on any gateway, oldest first. */
export const VIA_HEADER = "x-webhookflow-via";
export const MAX_HOPS = 10;
/** A loop that has stopped no event for this long is taken to be gone. */
export const LOOP_LASTS_MS = 3_600_000;

const HOP = /^[\da-f]{8}\/[\w.-]{1,100}\/\d{1,16}$/;

type Traveller = Pick<EventContent, "source" | "headers">;

export interface Loop {
  /** The subscription that the event came back to. Null: it has made too many hops, wherever they led. */
  subscriptionId: number | null;
}

/** The header's value for a delivery of this event. */
export function viaAfter(installationId: string, event: Traveller, subscriptionId: number): string {
  const hop = hopOf(installationId, event.source, subscriptionId);
  const earlier = hopsOf(event);
  return earlier ? [...earlier.slice(1 - MAX_HOPS), hop].join(", ") : hop;
}

/**
 * An event is in a loop when it would repeat a hop. Coming back to its source is not enough, since a transform may
 * have made it into one that other subscriptions take.
 */
export function findLoop(
  { installationId }: Pick<Configuration, "installationId">,
  event: Traveller,
  matches: { id: number }[],
): Loop | null {
  const hops = hopsOf(event);
  if (!hops || matches.length === 0) return null;
  const repeated = matches.find(({ id }) => hops.includes(hopOf(installationId, event.source, id)));
  if (repeated) return { subscriptionId: repeated.id };
  return hops.length >= MAX_HOPS ? { subscriptionId: null } : null;
}

/** For a request that is refused, and so matches nothing: the subscription that has already taken it from this source. */
export function findReturn(configuration: Configuration, request: Traveller): Loop | null {
  const loop = hopsOf(request) && findLoop(configuration, request, [...configuration.subscriptions.values()]);
  return loop?.subscriptionId ? loop : null;
}

function hopOf(installationId: string, source: string, subscriptionId: number): string {
  return `${installationId.slice(0, 8)}/${source}/${subscriptionId}`;
}

function hopsOf({ headers }: Traveller): string[] | undefined {
  return findHeader(headers, VIA_HEADER)
    ?.split(/[\s,]+/)
    .filter((hop) => HOP.test(hop));
}
