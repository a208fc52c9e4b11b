import type { EventContent } from "@webhookflow/core/model";
import type { Task, TransformResult } from "./protocol.ts";
import { startThread, type Thread } from "./thread.ts";

/** Whatever a transform does comes back as a result. These reject only if the sandbox is closed or cannot start. */
export interface Sandbox {
  /** `owner` is who takes turns with the others: a subscription's id, or a name. */
  run(owner: Owner, code: string, event: EventContent): Promise<TransformResult>;
  /** Why the code cannot serve as a transform, or undefined if it can. */
  check(code: string): Promise<string | undefined>;
  close(): Promise<void>;
}

type Owner = number | string;

interface Waiting extends Task {
  resolve(result: TransformResult): void;
  reject(error: unknown): void;
}

const MAX_THREADS = 8;
const BATCH_TASKS = 32;
const BATCH_BYTES = 2 ** 20;
const IDLE_MS = 60_000;

/**
 * Transforms run in threads that start on first need. Owners take turns, and each holds at most one
 * thread. Those whose latest run hit a limit share a single one, so that any number of endless loops
 * use one core between them and leave the other threads free.
 */
export function createSandbox(): Sandbox {
  /** In the order of their next turn. */
  const queues = new Map<Owner, Waiting[]>();
  const running = new Map<Owner, Thread>();
  const runaways = new Set<Owner>();
  const idle: { thread: Thread; expiry: NodeJS.Timeout }[] = [];
  let runawayTurnUnderWay = false;
  let closed = false;

  function submit(owner: Owner, task: Task): Promise<TransformResult> {
    return new Promise((resolve, reject) => {
      if (closed) return reject(closedError());
      const queue = queues.get(owner) ?? [];
      queues.set(owner, queue);
      // Waiting a moment lets the tasks of one batch of events cross to the thread together.
      if (queue.push({ ...task, resolve, reject }) === 1) queueMicrotask(dispatch);
    });
  }

  function dispatch(): void {
    for (const [owner, queue] of queues) {
      if (running.size >= MAX_THREADS) return;
      if (running.has(owner) || (runawayTurnUnderWay && runaways.has(owner))) continue;
      void takeTurn(owner, queue);
    }
  }

  async function takeTurn(owner: Owner, queue: Waiting[]): Promise<void> {
    const ranAway = runaways.has(owner);
    const batch = queue.slice(0, ranAway ? 1 : batchLength(queue));
    const thread = takeThread();
    running.set(owner, thread);
    if (ranAway) runawayTurnUnderWay = true;
    try {
      const reports = await thread.run(batch);
      for (const report of reports) queue.shift()?.resolve(report.result);
      if (reports.at(-1)?.runaway) runaways.add(owner);
      else runaways.delete(owner);
    } catch (error) {
      for (const task of queue.splice(0, batch.length)) task.reject(error);
    }
    if (ranAway) runawayTurnUnderWay = false;
    running.delete(owner);
    queues.delete(owner);
    if (queue.length > 0) queues.set(owner, queue);
    if (thread.isAlive()) idle.push({ thread, expiry: setTimeout(stopLongestIdle, IDLE_MS).unref() });
    dispatch();
  }

  function takeThread(): Thread {
    const latest = idle.pop();
    if (!latest) return startThread();
    clearTimeout(latest.expiry);
    return latest.thread.isAlive() ? latest.thread : takeThread();
  }

  function stopLongestIdle(): void {
    void idle.shift()?.thread.stop();
  }

  return {
    run: (owner, code, event) => submit(owner, { code, event }),
    async check(code) {
      const result = await submit("check", { code, event: null });
      return result.kind === "failed" ? result.error : undefined;
    },
    async close() {
      closed = true;
      // Rejected rather than failed: a shutdown must not end a delivery for good.
      for (const queue of queues.values()) for (const task of queue.splice(0)) task.reject(closedError());
      queues.clear();
      const threads = [...running.values(), ...idle.splice(0).map(({ thread }) => thread)];
      await Promise.all(threads.map((thread) => thread.stop()));
    },
  };
}

function batchLength(queue: Waiting[]): number {
  let bytes = 0;
  const overflow = queue.findIndex((task, index) => {
    bytes += task.event?.body.length ?? 0;
    return index === BATCH_TASKS || (index > 0 && bytes > BATCH_BYTES);
  });
  return overflow === -1 ? queue.length : overflow;
}

function closedError(): Error {
  return new Error("The transform sandbox is closed");
}
