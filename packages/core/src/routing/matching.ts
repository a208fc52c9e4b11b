import type { Mismatch } from "../api/routing.ts";
import { ALERT_SOURCE, type Configuration, type EventContent, type Subscription } from "../model.ts";
import { createEventView, type EventView } from "./event-view.ts";
import { compileSafely, type FilterTest } from "./filter.ts";
import { compileGlob } from "./glob.ts";

/** The fields of a subscription that decide what it matches. */
export type MatchRules = Pick<Subscription, "active" | "sources" | "eventTypes" | "filter">;

type EventKind = Pick<EventContent, "source" | "eventType">;

interface Route {
  subscription: Subscription;
  matchesType: (eventType: string) => boolean;
  passesFilter: FilterTest | null;
}

interface Index {
  routes: Route[];
  /** By source and event type: the routes that only a filter could still rule out. */
  candidates: Map<string, Route[]>;
  weight: number;
}

/** Senders choose event types, so the index is emptied when its keys and entries add up to this. */
const MAX_INDEX_WEIGHT = 1_000_000;

const indexes = new WeakMap<Configuration, Index>();

/** The subscriptions that get an event. The body is parsed only if a candidate's filter reads it. */
export function matchSubscriptions(configuration: Configuration, event: EventContent): Subscription[] {
  const matches: Subscription[] = [];
  let view: EventView | undefined;
  for (const { subscription, passesFilter } of findCandidates(configuration, event)) {
    if (passesFilter) {
      view ??= createEventView(event);
      if (!passesFilter(view)) continue;
    }
    matches.push(subscription);
  }
  return matches;
}

/** Whether matching an event of this source and type can depend on its body, headers or query. */
export function needsContent(configuration: Configuration, event: EventKind): boolean {
  return findCandidates(configuration, event).some((route) => route.passesFilter !== null);
}

/** The first rule that keeps an event from a subscription, or null if it matches. */
export function findMismatch(rules: MatchRules, view: EventView): Mismatch | null {
  if (!rules.active) return { reason: "inactive", message: "The subscription is inactive" };
  if (!matchesSource(rules, view.source)) {
    const message =
      rules.sources.length === 0
        ? `Alerts go only to subscriptions that name the source "${ALERT_SOURCE}"`
        : `The source "${view.source}" is not one of: ${rules.sources.join(", ")}`;
    return { reason: "source", message };
  }
  if (!compileEventTypes(rules)(view.eventType)) {
    const message = `The event type "${view.eventType}" matches none of: ${rules.eventTypes.join(", ")}`;
    return { reason: "eventType", message };
  }
  if (!rules.filter || compileSafely(rules.filter)(view)) return null;
  const unmet = Object.entries(rules.filter).find(([key, value]) => !compileSafely({ [key]: value })(view));
  const condition = JSON.stringify(unmet ? Object.fromEntries([unmet]) : rules.filter);
  return { reason: "filter", message: `The event does not meet the filter's condition ${condition}` };
}

function findCandidates(configuration: Configuration, { source, eventType }: EventKind): Route[] {
  const index = indexOf(configuration);
  const key = `${source}\n${eventType}`;
  const known = index.candidates.get(key);
  if (known) return known;

  const candidates = index.routes.filter(
    (route) => matchesSource(route.subscription, source) && route.matchesType(eventType),
  );
  if (index.weight > MAX_INDEX_WEIGHT) {
    index.candidates.clear();
    index.weight = 0;
  }
  index.candidates.set(key, candidates);
  index.weight += key.length + candidates.length;
  return candidates;
}

function indexOf(configuration: Configuration): Index {
  let index = indexes.get(configuration);
  if (!index) {
    const routes = [...configuration.subscriptions.values()]
      .filter((subscription) => subscription.active)
      .map((subscription) => ({
        subscription,
        matchesType: compileEventTypes(subscription),
        passesFilter: subscription.filter && compileSafely(subscription.filter),
      }));
    index = { routes, candidates: new Map(), weight: 0 };
    indexes.set(configuration, index);
  }
  return index;
}

function matchesSource({ sources }: MatchRules, source: string): boolean {
  return sources.length === 0 ? source !== ALERT_SOURCE : sources.includes(source);
}

function compileEventTypes({ eventTypes }: MatchRules): (eventType: string) => boolean {
  const tests = eventTypes.map(compileGlob);
  return (eventType) => tests.some((test) => test(eventType));
}
