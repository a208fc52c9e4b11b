import { parentPort } from "node:worker_threads";
import { type Engine, loadEngine } from "./engine.ts";
import type { Task, ThreadMessage } from "./protocol.ts";

function report(message: ThreadMessage): void {
  parentPort?.postMessage(message);
}

function runTasks(run: Engine, tasks: Task[]): void {
  for (const task of tasks) {
    // A Buffer arrives in a thread as a plain Uint8Array, which here has its memory to itself.
    if (task.event) task.event.body = Buffer.from(task.event.body.buffer);
    const outcome = run(task);
    report(outcome);
    if (outcome.endsTurn) return;
  }
}

void loadEngine().then((run) => {
  parentPort?.on("message", (tasks: Task[]) => runTasks(run, tasks));
  report("ready");
});
