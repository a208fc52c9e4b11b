import type { Debounce } from "../model.ts";
import type { Rules } from "./rules.ts";
import type { Burst, Skip, Waiting } from "./turn.ts";
import { isOlder } from "./version.ts";

export interface Debounced {
  burst: Burst | null;
  skips: Map<Waiting, Skip>;
}

/** Of a key's new events, keeps the last one that is not older than another. A replay is no new event. */
export function debounce(live: Waiting[], remembered: Burst | null, { onStale }: Rules): Debounced {
  const events = live.filter(({ origin, batchId, skip }) => origin === "live" && !batchId && !skip);
  const earlier = events.some(({ id }) => id === remembered?.deliveryId) ? remembered : null;
  let [kept] = events;
  if (!kept) return { burst: null, skips: new Map() };

  let newestVersion = earlier?.newestVersion ?? null;
  const stale = new Set<Waiting>();
  for (const event of events) {
    if (isOlder(event.version, newestVersion)) stale.add(event);
    else [kept, newestVersion] = [event, event.version ?? newestVersion];
  }

  const times = events
    .map(({ createdAt }) => createdAt)
    .concat(earlier ? [earlier.firstAt, earlier.lastAt] : []);
  const deliveryId = kept.id;
  const skipOf = (event: Waiting): Skip => ({
    reason: onStale === "skip" && stale.has(event) ? "stale" : "superseded",
    replacedById: deliveryId,
  });
  return {
    burst: { deliveryId, newestVersion, firstAt: Math.min(...times), lastAt: Math.max(...times) },
    skips: new Map(events.filter(({ id }) => id !== deliveryId).map((event) => [event, skipOf(event)])),
  };
}

/** A delay counts from the burst's last event, but a key that is never quiet cannot put that off for ever. */
export function burstEndsAt(
  { firstAt, lastAt }: Pick<Burst, "firstAt" | "lastAt">,
  wait: Debounce,
  delayMs: number,
): number {
  const latestAt = firstAt + wait.maxWaitSeconds * 1000;
  return Math.min(lastAt + Math.max(wait.quietSeconds * 1000, delayMs), latestAt + delayMs);
}
