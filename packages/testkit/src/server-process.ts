import type { Child, Exit } from "./child.ts";
import { waitFor } from "./wait-for.ts";

const START_TIMEOUT_MS = 90_000;

/** A server that can be ended and brought back on the same port. */
export interface ServerProcess {
  readonly pid: number;
  /** The end of the present run. */
  readonly exited: Promise<Exit>;
  isRunning(): boolean;
  /** Everything that it has printed, in all of its runs. */
  logs(): string;
  /** For SIGSTOP and SIGCONT, say. */
  signal(name: NodeJS.Signals): void;
  /** Does nothing while it runs. Rejects with its output if it exits before it is ready. */
  start(): Promise<void>;
  /** SIGTERM. */
  stop(): Promise<Exit>;
  /** SIGKILL. */
  kill(): Promise<Exit>;
  /** Stops it if it runs, then starts it. */
  restart(): Promise<void>;
}

export async function startServerProcess(
  name: string,
  launch: () => Child,
  isReady: (child: Child) => boolean | Promise<boolean>,
): Promise<ServerProcess> {
  let child = launch();
  let earlierLogs = "";

  async function untilReady(): Promise<void> {
    const starting = child;
    await waitFor(() => !starting.isRunning() || isReady(starting), {
      timeoutMs: START_TIMEOUT_MS,
      intervalMs: 20,
    }).catch(() => end("SIGKILL"));
    if (starting.isRunning()) return;
    await starting.exited;
    throw new Error(`${name} did not start:\n${starting.output()}`);
  }

  function end(signal: NodeJS.Signals): Promise<Exit> {
    child.signal(signal);
    child.signal("SIGCONT");
    return child.exited;
  }

  async function start(): Promise<void> {
    if (!child.isRunning()) {
      earlierLogs += child.output();
      child = launch();
    }
    await untilReady();
  }

  await untilReady();
  return {
    get pid() {
      return child.pid;
    },
    get exited() {
      return child.exited;
    },
    isRunning: () => child.isRunning(),
    logs: () => earlierLogs + child.output(),
    signal: (signal) => child.signal(signal),
    start,
    stop: () => end("SIGTERM"),
    kill: () => end("SIGKILL"),
    restart: () => end("SIGTERM").then(start),
  };
}
