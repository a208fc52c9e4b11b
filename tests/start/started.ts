import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { startChild } from "@webhookflow/testkit/child";
import { commandOf } from "@webhookflow/testkit/command";
import { createGatewayClient } from "@webhookflow/testkit/gateway-client";
import { waitFor } from "@webhookflow/testkit/wait-for";

/** Runs `webhookflow start` in a process group of its own, as a terminal does, until it says it is running. */
export async function start(cwd, settings, release = undefined) {
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, ...settings };
  const child = startChild(process.execPath, [commandOf(release), "start"], { cwd, env, detached: true });
  await waitFor(() => !child.isRunning() || child.stdout().includes("is running"), { timeoutMs: 100_000 });
  if (!child.isRunning()) throw new Error((await child.exited).stderr);

  const dataDir = settings.DATA_DIR ?? join(cwd, ".webhookflow");
  const address = {
    ingestUrl: `http://127.0.0.1:${settings.PORT}`,
    adminUrl: `http://127.0.0.1:${settings.ADMIN_PORT ?? settings.PORT}`,
    adminKey: settings.ADMIN_API_KEY ?? readFileSync(join(dataDir, "admin.key"), "utf8").trim(),
  };
  const client = createGatewayClient(address);
  return {
    ...child,
    ...address,
    ...client,
    dataDir,
    children: () => listProcesses().filter(({ parent }) => parent === child.pid),
    pressCtrlC: () => process.kill(-child.pid, "SIGINT"),
    /** Sends an event from a new source to this subscriber alone, and gives its id. */
    async sendTo(subscriber) {
      const source = await client.createSource();
      await client.createSubscription({ targetUrl: subscriber.url, sources: [source.name] });
      return (await client.send(source)).body.eventId;
    },
  };
}

export const isWorker = ({ command }) => command.includes("start-worker");
export const isPostgres = ({ command }) => command.includes("/postgres -D");
export const isWatchdog = ({ command }) => command.includes("postgres-watchdog");

export function stillRunning(processes) {
  return listProcesses().filter(({ pid }) => processes.some((known) => known.pid === pid));
}

function listProcesses() {
  return execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" })
    .split("\n")
    .map((line) => /^\s*(\d+)\s+(\d+)\s+[^Z\s]\S*\s+(.*)$/.exec(line))
    .filter(Boolean)
    .map(([, pid, parent, command]) => ({ pid: Number(pid), parent: Number(parent), command }));
}
