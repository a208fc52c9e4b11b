import type { Incident } from "../api/types.ts";

export function subjectOf({
  source,
  subscription,
}: Pick<Partial<Incident>, "source" | "subscription">): string {
  return (source ?? subscription)?.name ?? "The gateway";
}

/** In milliseconds, so far. */
export function lengthOf({ openedAt, resolvedAt }: Incident): number {
  return Math.max(0, (resolvedAt ? Date.parse(resolvedAt) : Date.now()) - Date.parse(openedAt));
}
