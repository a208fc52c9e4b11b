import type { EventContent } from "@webhookflow/core/model";
import type { Task, TaskReport, TransformResult } from "./protocol.ts";
import { startThread, type Thread } from "./thread.ts";
import { nextTier, QUICK, TIERS, type Tier } from "./tiers.ts";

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

const BATCH_TASKS = 32;
const BATCH_BYTES = 2 ** 20;
const IDLE_MS = 60_000;

export function createSandbox(): Sandbox {
  return new ThreadedSandbox();
}

/** Transforms run in threads that start on first need. Owners take turns within a tier, and each holds at most one thread. */
class ThreadedSandbox implements Sandbox {
  /** In the order of their next turn. */
  readonly #queues = new Map<Owner, Waiting[]>();
  readonly #running = new Map<Owner, Thread>();
  readonly #threadsInUse = new Map<Tier, number>();
  readonly #newestIsNext = new Set<Tier>();
  /** Owners that are not in the quick tier, and the code that put them where they are. */
  readonly #placements = new Map<Owner, { code: string; tier: Tier }>();
  readonly #idle: { thread: Thread; expiry: NodeJS.Timeout }[] = [];
  #closed = false;

  run(owner: Owner, code: string, event: EventContent): Promise<TransformResult> {
    return this.#submit(owner, { code, event });
  }

  async check(code: string): Promise<string | undefined> {
    const result = await this.#submit("check", { code, event: null });
    return result.kind === "failed" ? result.error : undefined;
  }

  async close(): Promise<void> {
    this.#closed = true;
    // Rejected rather than failed: a shutdown must not end a delivery for good.
    for (const queue of this.#queues.values()) for (const task of queue.splice(0)) task.reject(closedError());
    this.#queues.clear();
    const threads = [...this.#running.values(), ...this.#idle.splice(0).map(({ thread }) => thread)];
    await Promise.all(threads.map((thread) => thread.stop()));
  }

  #submit(owner: Owner, task: Task): Promise<TransformResult> {
    return new Promise((resolve, reject) => {
      if (this.#closed) return reject(closedError());
      const queue = this.#queues.get(owner) ?? [];
      this.#queues.set(owner, queue);
      // Waiting a moment lets the tasks of one batch of events cross to the thread together.
      if (queue.push({ ...task, resolve, reject }) === 1) queueMicrotask(() => this.#dispatch());
    });
  }

  #dispatch(): void {
    for (const [tier, waiting] of this.#waitingByTier()) {
      while (this.#inUse(tier) < tier.threads) {
        const newest = this.#newestIsNext.has(tier);
        const next = newest ? waiting.pop() : waiting.shift();
        if (!next) break;
        if (newest) this.#newestIsNext.delete(tier);
        else if (tier.bothEnds) this.#newestIsNext.add(tier);
        void this.#takeTurn(...next, tier);
      }
    }
  }

  #waitingByTier(): Map<Tier, [Owner, Waiting[]][]> {
    const byTier = new Map<Tier, [Owner, Waiting[]][]>(TIERS.map((tier) => [tier, []]));
    for (const [owner, queue] of this.#queues) {
      if (this.#running.has(owner)) continue;
      const placement = this.#placements.get(owner);
      const tier = placement && placement.code === queue[0]?.code ? placement.tier : QUICK;
      byTier.get(tier)?.push([owner, queue]);
    }
    return byTier;
  }

  #inUse(tier: Tier): number {
    return this.#threadsInUse.get(tier) ?? 0;
  }

  async #takeTurn(owner: Owner, queue: Waiting[], tier: Tier): Promise<void> {
    const tasks = queue.slice(0, batchLength(queue));
    const thread = this.#takeThread();
    this.#running.set(owner, thread);
    this.#threadsInUse.set(tier, this.#inUse(tier) + 1);
    try {
      const reports = await thread.run({ tasks, sliceMs: tier.sliceMs });
      for (const report of reports) this.#settle(owner, queue, tier, report);
    } catch (error) {
      for (const task of queue.splice(0, tasks.length)) task.reject(error);
    }
    this.#threadsInUse.set(tier, this.#inUse(tier) - 1);
    this.#running.delete(owner);
    this.#queues.delete(owner);
    if (queue.length > 0) this.#queues.set(owner, queue);
    if (thread.isAlive()) {
      const expiry = setTimeout(() => this.#idle.shift()?.thread.stop(), IDLE_MS).unref();
      this.#idle.push({ thread, expiry });
    }
    this.#dispatch();
  }

  /** A task with no result stays first in its queue. */
  #settle(owner: Owner, queue: Waiting[], ranIn: Tier, report: TaskReport): void {
    const [task] = queue;
    if (!task) return;
    const tier = nextTier(ranIn, task, report);
    if (tier === QUICK) this.#placements.delete(owner);
    else this.#placements.set(owner, { code: task.code, tier });
    if (report.result) queue.shift()?.resolve(report.result);
  }

  #takeThread(): Thread {
    const latest = this.#idle.pop();
    if (!latest) return startThread();
    clearTimeout(latest.expiry);
    return latest.thread.isAlive() ? latest.thread : this.#takeThread();
  }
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
