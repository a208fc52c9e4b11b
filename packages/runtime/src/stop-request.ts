import type { Logger } from "pino";

/** A terminal's Ctrl-C reaches us directly and again through npm. That is one request, not two. */
const ECHO_MS = 1000;
const INTERRUPTED = 130;

/**
 * Resolves with the cause when the process should stop: a signal, or the end of a parent that started it
 * with an IPC channel. A second Ctrl-C ends the process at once.
 */
export function stopRequested(): Promise<string> {
  return new Promise((resolve) => {
    let interruptedAt: number | undefined;
    process.on("SIGINT", () => {
      interruptedAt ??= performance.now();
      if (performance.now() - interruptedAt > ECHO_MS) process.exit(INTERRUPTED);
      resolve("SIGINT");
    });
    process.on("SIGTERM", resolve);
    process.on("SIGHUP", resolve);
    process.on("disconnect", () => resolve("the parent process ended"));
    if (process.send && !process.connected) resolve("the parent process ended");
  });
}

/** Node.js would print the whole error, with any query parameters that hang on it. */
export function logCrashes(logger: Logger): void {
  process.on("uncaughtException", (error) => {
    logger.fatal({ err: error }, "Stopping after an unexpected error");
    process.exit(1);
  });
}
