import { Redis } from "ioredis";
import { startChild } from "./child.ts";
import { reservePort } from "./ports.ts";
import { requireProgram } from "./programs.ts";
import { createScratchFolder } from "./scratch-folder.ts";
import { type ServerProcess, startServerProcess } from "./server-process.ts";
import { waitFor } from "./wait-for.ts";

const CLUSTER_SLOTS = 16_384;

export interface TestRedisOptions {
  /** True: append-only, so its data survives a restart. Default: it comes back empty. */
  persistent?: boolean;
  /** As in redis.conf. */
  settings?: Record<string, string | number>;
}

export interface TestRedis extends ServerProcess {
  url: string;
  port: number;
  /** Runs one command, such as `FLUSHALL`. */
  command(name: string, ...args: (string | number)[]): Promise<unknown>;
  /** Ends it and removes its files. */
  close(): Promise<void>;
}

export interface TestRedisCluster {
  url: string;
  nodes: TestRedis[];
  close(): Promise<void>;
}

export async function startTestRedis({ persistent, settings }: TestRedisOptions = {}): Promise<TestRedis> {
  const program = requireProgram("redis-server");
  const port = await reservePort();
  const folder = createScratchFolder("redis");
  const args = Object.entries({
    port,
    bind: "127.0.0.1",
    dir: folder.path,
    save: "",
    appendonly: persistent ? "yes" : "no",
    ...settings,
  }).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const server = await startServerProcess(
    "Redis",
    () => startChild(program, args),
    (child) => child.stdout().includes("Ready to accept connections"),
  );
  const url = `redis://127.0.0.1:${port}`;

  async function command(name: string, ...commandArgs: (string | number)[]): Promise<unknown> {
    const client = new Redis(url, { retryStrategy: () => null }).on("error", () => {});
    return client.call(name, ...commandArgs).finally(() => client.disconnect());
  }

  return Object.assign(server, { url, port, command, close: () => server.kill().then(folder.remove) });
}

/** Three primaries that share the slots. */
export async function startTestRedisCluster(): Promise<TestRedisCluster> {
  const busPorts = await Promise.all([reservePort(), reservePort(), reservePort()]);
  const nodes = await Promise.all(
    busPorts.map((port) => startTestRedis({ settings: { "cluster-enabled": "yes", "cluster-port": port } })),
  );
  const firstSlot = (index: number): number => Math.floor((CLUSTER_SLOTS * index) / nodes.length);
  for (const [index, node] of nodes.entries()) {
    await node.command("CLUSTER", "ADDSLOTSRANGE", firstSlot(index), firstSlot(index + 1) - 1);
    if (index > 0)
      await nodes[0]?.command("CLUSTER", "MEET", "127.0.0.1", node.port, String(busPorts[index]));
  }
  for (const node of nodes) {
    await waitFor(async () => String(await node.command("CLUSTER", "INFO")).includes("cluster_state:ok"));
  }
  return {
    url: `redis+cluster://${nodes.map(({ port }) => `127.0.0.1:${port}`).join(",")}`,
    nodes,
    close: async () => void (await Promise.all(nodes.map((node) => node.close()))),
  };
}
