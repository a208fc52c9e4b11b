import { setImmediate } from "node:timers/promises";

/** Lets callers pass one for each turn of the event loop, so that other work gets in between them. */
export function createTurnstile(): () => Promise<void> {
  let last: Promise<void> = Promise.resolve();
  return () => {
    last = last.then(() => setImmediate());
    return last;
  };
}
