import { parentPort } from "node:worker_threads";
import { loadEngine } from "./engine.ts";
import type { Task, ThreadMessage } from "./protocol.ts";

const run = await loadEngine();

function report(message: ThreadMessage): void {
  parentPort?.postMessage(message);
}

parentPort?.on("message", (tasks: Task[]) => {
  for (const { code, event } of tasks) {
    // A Buffer arrives in a thread as a plain Uint8Array.
    const body = event && Buffer.from(event.body.buffer, event.body.byteOffset, event.body.byteLength);
    const outcome = run({ code, event: event && body && { ...event, body } });
    report(outcome);
    if (outcome.costly) return;
  }
});
report("ready");
