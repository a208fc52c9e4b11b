/** The `like` pattern for an event type with `*` in it, in which no other character is special. Null without one. */
export function likePatternOf(eventType: string): string | null {
  return eventType.includes("*") ? eventType.replaceAll(/[\\%_]/g, "\\$&").replaceAll(/\*+/g, "%") : null;
}
