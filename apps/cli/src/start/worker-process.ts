import { type ChildProcess, fork } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ending } from "@webhookflow/embedded/ending";
import type { Disk } from "@webhookflow/runtime/disk";
import { bundleFolder } from "@webhookflow/runtime/package-files";
import type { Settings } from "@webhookflow/runtime/settings/settings";
import type { MetricsSnapshot } from "@webhookflow/telemetry/telemetry";
import type { Child } from "./supervise.ts";
import { ALIVE_EVERY_MS, type FromWorker, type ToWorker } from "./worker-messages.ts";

export interface WorkerProcess extends Child {
  /** False if it ended before it could take work. */
  ready: Promise<boolean>;
  /** Empty while it is down. A worker too busy to answer in time gives its last answer again. */
  readMetrics(): Promise<MetricsSnapshot>;
}

const METRICS_PATIENCE_MS = 2000;
const STUCK_AFTER_SECONDS = 15;
const TELL_DISK_EVERY_MS = 250;

export function forkWorker(settings: Settings, disk: Disk | undefined): WorkerProcess {
  // The advanced serialization carries the keys' Buffers.
  const child = fork(join(bundleFolder, "start-worker.js"), { serialization: "advanced" });
  const ended = killWhenStuck(child, ending(child));
  const ready = new Promise<boolean>((resolve) => {
    child.on("message", ({ kind }: FromWorker) => kind === "ready" && resolve(true));
    void ended.then(() => resolve(false));
  });

  let snapshot: MetricsSnapshot = [];
  const readers: (() => void)[] = [];
  child.on("message", (message: FromWorker) => {
    if (message.kind !== "metrics") return;
    snapshot = message.snapshot;
    for (const wake of readers.splice(0)) wake();
  });

  // With a callback, a worker that has just died is not an error here: `ended` reports it.
  const tell = (message: ToWorker): void => void child.send?.(message, () => {});
  if (disk) {
    const tellDisk = (): void => tell({ kind: "disk", status: disk.status() });
    const timer = setInterval(tellDisk, TELL_DISK_EVERY_MS).unref();
    void ended.then(() => clearInterval(timer));
    tellDisk();
  }
  tell({ kind: "settings", settings });

  return {
    ended,
    ready,
    async readMetrics() {
      if (!child.connected) return [];
      const answered = new Promise<void>((resolve) => readers.push(resolve));
      tell({ kind: "read-metrics" });
      await Promise.race([answered, sleep(METRICS_PATIENCE_MS, null, { ref: false })]);
      return snapshot;
    },
    async stop() {
      child.kill("SIGTERM");
      await ended;
    },
  };
}

/** The worker's liveness probe. It counts ticks and not time, so that a machine that has slept kills nothing. */
async function killWhenStuck(child: ChildProcess, ended: Promise<string>): Promise<string> {
  let silentMs: number | undefined;
  const isStuck = (): boolean => (silentMs ?? 0) >= STUCK_AFTER_SECONDS * 1000;
  child.on("message", ({ kind }: FromWorker) => {
    if (kind === "ready" || kind === "alive") silentMs = 0;
  });
  const timer = setInterval(() => {
    if (silentMs !== undefined) silentMs += ALIVE_EVERY_MS;
    if (isStuck()) child.kill("SIGKILL");
  }, ALIVE_EVERY_MS).unref();
  const how = await ended;
  clearInterval(timer);
  return isStuck() ? `killed, as it had been stuck for ${STUCK_AFTER_SECONDS} s` : how;
}
