import { sliceFor, type Task, type TaskReport } from "./protocol.ts";

/**
 * Nobody can tell beforehand that a transform will loop. So a run first gets a short slice of time, and one that needs
 * more is stopped and run again in the next tier. Each tier has threads of its own: however many transforms loop, each
 * keeps a quick thread for one short slice. The sum of the threads bounds the memory.
 */
export interface Tier {
  /** Null for as long as the limits allow. */
  sliceMs: number | null;
  threads: number;
  /** Serves the oldest and the newest owner by turns, so that one that comes after a crowd does not wait for all of it. */
  bothEnds: boolean;
}

const QUICK_MS = 50;

export const QUICK: Tier = { sliceMs: QUICK_MS, threads: 3, bothEnds: true };
/** Keeps a transform that is only a little slow from waiting behind endless ones. */
const SECOND_TRY: Tier = { sliceMs: 300, threads: 2, bothEnds: true };
const LAST_TRY: Tier = { sliceMs: null, threads: 2, bothEnds: true };
/** Their latest run took long, but ended. */
const SLOW: Tier = { sliceMs: null, threads: 2, bothEnds: false };
/** Their latest run was stopped at a limit. */
const RUNAWAY: Tier = { sliceMs: null, threads: 1, bothEnds: false };

export const TIERS = [QUICK, SECOND_TRY, LAST_TRY, SLOW, RUNAWAY];

/** Where an owner's next run belongs. */
export function nextTier(ranIn: Tier, task: Task, { result, runaway, cpuMs }: TaskReport): Tier {
  if (!result) return ranIn === QUICK ? SECOND_TRY : LAST_TRY;
  if (runaway) return RUNAWAY;
  // The way back is narrower, so that a borderline transform is not run twice for every other event.
  return ranIn === QUICK || cpuMs < sliceFor(task, QUICK_MS) / 2 ? QUICK : SLOW;
}
