// A source's rhythm is the list of quarter hours in which it had a real event. docs/source-health.md gives the
// simulation by which these figures were chosen.

export const SLOT_MS = 15 * 60_000;

const DAY = 96;
const WEEK = 7 * DAY;
/** Counted back from the last event and not from now, so that a long silence never becomes the usual thing. */
export const REMEMBERED_SLOTS = 2 * WEEK;

const LEAST_ACTIVE_DAYS = 4;
/** With events on fewer days, the longest gap so far says less about the next one. */
const MOST_DAYS = 10;
/** A gap this many times as long as any other was an outage. */
const OUTAGE_RATIO = 3;
/** More than a day's traffic must be missing, so that one public holiday raises nothing. */
const MISSED_DAYS = 1.25;
const LEAST_MISSED_SLOTS = 16;

/** The slots that still count. They are in rising order, here and below. */
export function recentSlots(slots: number[]): number[] {
  const first = (slots.at(-1) ?? 0) - REMEMBERED_SLOTS;
  return slots.filter((slot) => slot >= first);
}

/** How long after its last event a source counts as silent. Null while there is too little history to tell. */
export function learnSilenceMs(recent: number[]): number | null {
  const [first = 0, last = 0] = [recent[0], recent.at(-1)];
  const days = countByDay(recent);
  // In less than a week, it has not shown what its weekend is like.
  if (last - first < WEEK || days.length < LEAST_ACTIVE_DAYS) return null;

  const byGap = longestUsualGap(recent, last - first) * (days.length >= MOST_DAYS ? 2 : 3);
  const byWeek = untilMissed(recent, last, Math.max(LEAST_MISSED_SLOTS, MISSED_DAYS * Math.max(...days)));
  return Math.min(byGap, byWeek) * SLOT_MS;
}

function countByDay(slots: number[]): number[] {
  const counts = new Map<number, number>();
  for (const day of slots.map((slot) => Math.floor(slot / DAY))) counts.set(day, (counts.get(day) ?? 0) + 1);
  return [...counts.values()];
}

/** From the start of one slot to the end of the next that had an event, which no real gap exceeds. */
function longestUsualGap(slots: number[], span: number): number {
  const gaps = slots.slice(1).map((slot, index) => slot - (slots[index] ?? slot) + 1);
  const [longest = 0, second = 0] = gaps.sort((a, b) => b - a);
  // A weekend comes twice in a full history, but may come once in a shorter one.
  const isOutage = span > REMEMBERED_SLOTS - DAY && longest > OUTAGE_RATIO * second;
  return isOutage ? second : longest;
}

/** How far past `last` it takes until the same hours of both earlier weeks had so many slots with events. */
function untilMissed(slots: number[], last: number, missed: number): number {
  const waits = [last - WEEK, last - 2 * WEEK].map((then) => {
    const reached = slots.filter((slot) => slot > then)[Math.ceil(missed) - 1];
    return reached === undefined ? Number.POSITIVE_INFINITY : reached - then + 1;
  });
  return Math.max(...waits);
}
