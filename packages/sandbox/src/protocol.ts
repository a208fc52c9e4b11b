import type { EventContent } from "@webhookflow/core/model";

/**
 * Steps (loop turns and calls) rather than seconds are the first limit: they do not depend on how busy
 * the machine is, so a dry run and a delivery agree. The clock catches work inside built-in functions.
 */
export const LIMITS = {
  steps: 20_000_000,
  stepsPerBodyByte: 4,
  seconds: 5,
  secondsPerBodyMiB: 1,
  memoryMiB: 256,
  outputMiB: 32,
} as const;

/** With no event, the code is only loaded, to see that it defines `transform`. */
export interface Task {
  code: string;
  event: EventContent | null;
}

/** A null value removes the header. */
export type HeaderChanges = [name: string, value: string | null][];

export type TransformResult = { logs: string[] } & (
  | { kind: "send"; body: string; json: boolean; headers: HeaderChanges }
  | { kind: "skip" }
  | { kind: "failed"; error: string }
);

export interface TaskReport {
  result: TransformResult;
  /** It was stopped at a limit. */
  runaway: boolean;
  /** It took long enough that other owners should have a turn, so the rest of its batch was not run. */
  endsTurn: boolean;
  /** The engine has grown or crashed, so its thread takes no more tasks. */
  spent: boolean;
}

export type ThreadMessage = "ready" | TaskReport;

export function failure(error: string): TransformResult {
  return { kind: "failed", error, logs: [] };
}
