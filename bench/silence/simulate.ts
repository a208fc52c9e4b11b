import { learnSilenceMs, recentSlots, SLOT_MS } from "@webhookflow/core/health/rhythm";
import { seededRandom } from "../load/random.ts";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const SLOTS_A_DAY = DAY / SLOT_MS;

/** From 0 up to 1. */
type Draw = () => number;
/** The times at which the slots of one day have an event, from midnight. Day 0 is a Monday. */
export type Traffic = (day: number, draw: Draw) => number[];

/** Events that come independently of each other, at a rate for each hour of the day. */
function atRandom(perHour: (hour: number) => number, draw: Draw): number[] {
  return Array.from({ length: SLOTS_A_DAY }, (_, slot) => slot * SLOT_MS)
    .filter((start) => draw() > Math.exp((-perHour(start / HOUR) * SLOT_MS) / HOUR))
    .map((start) => start + draw() * SLOT_MS);
}

export const TRAFFIC = {
  /** 20 an hour, from 9 to 17 on weekdays, of which one in 26 is a holiday. */
  "office hours": (day, draw) =>
    day % 7 >= 5 || draw() < 1 / 26 ? [] : atRandom((hour) => (hour >= 9 && hour < 17 ? 20 : 0), draw),
  /** It starts between 2 and 3, and takes ten minutes. */
  "a nightly batch": (_day, draw) => {
    const start = (2 + draw()) * HOUR;
    return [start, start + HOUR / 6];
  },
  "a steady stream": (_day, draw) => atRandom(() => 60, draw),
  "a few a week": (_day, draw) => atRandom(() => 4 / (7 * 24), draw),
} satisfies Record<string, Traffic>;

export interface Outcome {
  falseAlarmsAMonth: number;
  /** From the moment at which the sender stops, for those stops that are noticed. */
  medianHours: number;
  p95Hours: number;
  /** The share of stops that are never noticed, as the history before them was too thin. */
  missed: number;
}

/** Runs the traffic past the rule, and on each day asks how soon a stop at a random time would be noticed. */
export function simulate(traffic: Traffic, days: number, seed: string): Outcome {
  const random = seededRandom(seed);
  const draw: Draw = () => random.below(2 ** 30) / 2 ** 30;
  const warmUpDays = 14;
  let slots: number[] = [];
  let last = 0;
  let falseAlarms = 0;
  const delays: number[] = [];
  const deadline = (): number => last + (learnSilenceMs(slots) ?? Number.POSITIVE_INFINITY);

  function receive(time: number): void {
    // No learned silence is shorter than an hour.
    if (time > warmUpDays * DAY && time - last > HOUR && time > deadline()) falseAlarms += 1;
    const slot = Math.floor(time / SLOT_MS);
    if (slot !== slots.at(-1)) slots.push(slot);
    slots = recentSlots(slots);
    last = time;
  }

  for (let day = 0; day < warmUpDays + days; day++) {
    const times = traffic(day, draw).map((time) => day * DAY + time);
    const stop = (day + draw()) * DAY;
    times.filter((time) => time < stop).forEach(receive);
    if (day >= warmUpDays) delays.push(Math.max(0, deadline() - stop) / HOUR);
    times.filter((time) => time >= stop).forEach(receive);
  }

  const noticed = delays.filter(Number.isFinite).sort((a, b) => a - b);
  const at = (share: number): number => noticed[Math.floor(share * noticed.length)] ?? Number.NaN;
  return {
    falseAlarmsAMonth: falseAlarms / (days / 30),
    medianHours: at(0.5),
    p95Hours: at(0.95),
    missed: 1 - noticed.length / delays.length,
  };
}
