import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { failure, LIMITS, type Task, type TaskReport, type ThreadMessage, type Turn } from "./protocol.ts";

export interface Thread {
  /**
   * Runs tasks in order, and stops after one that ends the turn, so that the rest can be scheduled anew.
   * Always reports on at least one. Rejects only if the thread could not start.
   */
  run(turn: Turn): Promise<TaskReport[]>;
  isAlive(): boolean;
  stop(): Promise<void>;
}

export function startThread(): Thread {
  const worker = spawnWorker();
  let alive = true;
  let onReport: (report: TaskReport) => void = () => {};
  const abandon = (error: string): void =>
    onReport({ result: failure(error), cpuMs: 0, runaway: true, endsTurn: true, spent: true });

  const ready = new Promise<void>((resolve, reject) => {
    const die = (error: Error): void => {
      alive = false;
      reject(error);
      abandon(`The transform's thread ended: ${error.message}`);
    };
    worker.on("message", (message: ThreadMessage) => (message === "ready" ? resolve() : onReport(message)));
    worker.on("error", die);
    worker.on("exit", () => die(new Error("it was stopped")));
  });

  async function stop(): Promise<void> {
    alive = false;
    await worker.terminate();
  }

  function watch(task: Task | undefined): { cancel(): void } {
    const bodyMiB = Math.floor((task?.event?.body.length ?? 0) / 2 ** 20);
    const seconds = LIMITS.seconds + LIMITS.secondsPerBodyMiB * bodyMiB;
    let verdict: NodeJS.Immediate | undefined;
    const timer = setTimeout(() => {
      // If it was this event loop that stalled, the report is already waiting, and is read first.
      verdict = setImmediate(abandon, `The transform ran past its time limit of ${seconds} s`);
    }, seconds * 1000);
    return {
      cancel() {
        clearTimeout(timer);
        clearImmediate(verdict);
      },
    };
  }

  async function run({ tasks, sliceMs }: Turn): Promise<TaskReport[]> {
    worker.ref();
    await ready;
    return new Promise((resolve) => {
      const reports: TaskReport[] = [];
      let deadline = watch(tasks[0]);

      onReport = (report) => {
        deadline.cancel();
        reports.push(report);
        if (!report.endsTurn && reports.length < tasks.length) {
          deadline = watch(tasks[reports.length]);
          return;
        }
        onReport = () => {};
        worker.unref();
        if (report.spent) void stop();
        resolve(reports);
      };
      worker.postMessage({ tasks: tasks.map(withOwnBody), sliceMs });
    });
  }

  return { run, stop, isAlive: () => alive };
}

/** A body is often a slice of a far larger buffer, all of which would be copied to the thread. */
function withOwnBody({ code, event }: Task): unknown {
  return { code, event: event && { ...event, body: new Uint8Array(event.body) } };
}

function spawnWorker(): Worker {
  const options = { execArgv: [], resourceLimits: { stackSizeMb: 16 } };
  if (!import.meta.url.endsWith(".ts"))
    return new Worker(new URL("./sandbox-thread.js", import.meta.url), options);

  // Run from source, as in unit tests, the thread needs a loader for TypeScript.
  const { resolve } = createRequire(import.meta.url);
  const bootstrap = ["tsx/cjs", "./sandbox-thread.ts"]
    .map((module) => `require(${JSON.stringify(resolve(module))});`)
    .join("");
  return new Worker(bootstrap, { ...options, eval: true });
}
