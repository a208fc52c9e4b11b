import { spawn, spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { OperatorError } from "@webhookflow/core/operator-error";

const PID_FILE = "postmaster.pid";
const STATUS_LINE = 7;
const NO_SUCH_PID = "2147483647";
const LEFTOVER_STOP_MS = 60_000;

/** Goes on the server's command line, where it tells our server from a process that took over its id. */
export function clusterName(directory: string): string {
  const { dev, ino } = statSync(directory, { bigint: true });
  return `webhookflow-${dev}-${ino}-db`;
}

export function isReady(directory: string, pid: number | undefined): boolean {
  const lines = readPidFile(directory);
  return lines[0] === String(pid) && lines[STATUS_LINE]?.trim() === "ready";
}

/** Stops the server that a killed owner left in this folder, and makes its lock file harmless. */
export async function clearLeftover(directory: string): Promise<void> {
  const pid = Number(readPidFile(directory)[0]);
  const isOurs = (): boolean => pid > 0 && commandLine(pid).includes(clusterName(directory));
  if (isOurs()) signal(pid, "SIGINT");
  for (const deadline = Date.now() + LEFTOVER_STOP_MS; isOurs(); await sleep(50)) {
    if (Date.now() > deadline) {
      throw new OperatorError(
        `An earlier PostgreSQL (process ${pid}) does not stop. End it and start again.`,
      );
    }
  }

  // PostgreSQL would take a zombie or a reused id for a live server. The rest of the file stays: it names
  // the shared memory by which PostgreSQL notices that the old server's children are still writing.
  const [first, ...rest] = readPidFile(directory);
  if (first && rest.length > 0) writeFileSync(join(directory, PID_FILE), [NO_SUCH_PID, ...rest].join("\n"));
  else rmSync(join(directory, PID_FILE), { force: true });
}

// `read` returns when our end of the pipe closes. SIGTERM lets open sessions finish; SIGINT ends them.
const WATCHDOG = `read _; kill -TERM "$1"; n=0
while [ $((n += 1)) -le 60 ]; do sleep 1; kill -0 "$1" || exit; done; kill -INT "$1"`;

/** Has the server stopped if this process dies, even by SIGKILL. Returns the way to call that off. */
export function stopWhenOrphaned(pid: number): () => void {
  const watchdog = spawn("/bin/sh", ["-c", WATCHDOG, "postgres-watchdog", String(pid)], {
    cwd: "/",
    env: { PATH: process.env.PATH },
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  // Without a watchdog, the next start still clears the leftover.
  watchdog.on("error", () => {});
  return () => watchdog.kill("SIGKILL");
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
  }
}

function commandLine(pid: number): string {
  if (existsSync("/proc/self")) return readIfPresent(`/proc/${pid}/cmdline`);
  return spawnSync("ps", ["-ww", "-o", "args=", "-p", String(pid)], { encoding: "utf8" }).stdout ?? "";
}

function readPidFile(directory: string): string[] {
  return readIfPresent(join(directory, PID_FILE)).split("\n");
}

function readIfPresent(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ESRCH") return "";
    throw error;
  }
}
