import type { DryRun } from "../api/routing.ts";
import { atLocation, type Findable } from "../content/finders.ts";
import { findKey, type KeyRules } from "./find-key.ts";

/** The key and version that an event would get, and why it would get none. */
export function explainKey(rules: KeyRules, event: Findable): Pick<DryRun, "key" | "version" | "warnings"> {
  const { key, version } = findKey(rules, event);
  const { keyFrom, versionFrom } = rules;
  const findsNothing = (finder: string): boolean => atLocation(finder).find(event) === null;
  const warnings = (keyFrom ?? [])
    .filter(findsNothing)
    .map((finder) => `keyFrom finds no text or number at ${finder}, so this event has no key.`);
  if (key && versionFrom && !version) {
    const found = findsNothing(versionFrom)
      ? `no text or number at ${versionFrom}`
      : `a value at ${versionFrom} that is neither a number nor an ISO time`;
    warnings.push(`versionFrom finds ${found}, so this event has no version and is never stale.`);
  }
  return { key: key || null, version, warnings };
}
