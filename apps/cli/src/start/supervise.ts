import { setTimeout as sleep } from "node:timers/promises";
import type { Services } from "@webhookflow/runtime/services";

export interface Child {
  /** Resolves when the process has ended for any reason, with a few words on how. */
  ended: Promise<string>;
  stop(): Promise<void>;
}

export interface Supervision<T extends Child> {
  name: string;
  first: T;
  restart(): Promise<T>;
  logger: Services["logger"];
}

const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 10_000;
/** A child that lived this long was not in a crash loop, so its delay starts afresh. */
const HEALTHY_MS = 30_000;

/** Starts the child again whenever it ends, for as long as it takes. Returns the way to stop it for good. */
export function supervise<T extends Child>(supervision: Supervision<T>): () => Promise<void> {
  const { name, restart, logger } = supervision;
  const stopping = new AbortController();
  const { signal } = stopping;
  let child = supervision.first;

  async function keepRunning(): Promise<void> {
    let delayMs = FIRST_DELAY_MS;
    let startedAt = Date.now();
    let how = await child.ended;
    while (!signal.aborted) {
      if (Date.now() - startedAt > HEALTHY_MS) delayMs = FIRST_DELAY_MS;
      // Waiting before the complaint keeps it back when one signal has reached both the child and us.
      const cancelled = await sleep(delayMs, false, { signal }).catch(() => true);
      if (cancelled) return;
      logger.error(`${name} ended (${how}); starting it again`);
      delayMs = Math.min(delayMs * 2, MAX_DELAY_MS);
      startedAt = Date.now();
      try {
        child = await restart();
        if (signal.aborted) await child.stop();
        how = await child.ended;
      } catch (error) {
        logger.error({ err: error }, `${name} did not start`);
        how = "failed to start";
      }
    }
  }

  const running = keepRunning();
  return async () => {
    stopping.abort();
    await Promise.all([child.stop(), running]);
  };
}
