import { join } from "node:path";
import { startPostgres } from "@webhookflow/embedded/postgres/server";
import { reservePort } from "./ports.ts";
import { createScratchFolder } from "./scratch-folder.ts";

export interface TestPostgresOptions {
  /** Default: false. A killed server keeps its commits either way; only a power cut would tell. */
  fsync?: boolean;
  /** A folder that holds `initdb` and `postgres`. Default: the bundled ones. */
  binaries?: string | undefined;
  /** As in postgresql.conf. */
  settings?: Record<string, string | number>;
  /** Runs before the first start, and may put a database in the data folder. */
  prepare?(directory: string): Promise<void>;
}

export interface TestPostgres {
  /** The superuser's, for the `postgres` database. It stays the same across restarts. */
  url: string;
  port: number;
  /** The data folder. */
  directory: string;
  readonly pid: number;
  /** Brings it back after `stop` or `kill`. Does nothing while it runs. */
  start(): Promise<void>;
  stop(): Promise<void>;
  /** A crash: the next start has to recover. */
  kill(): Promise<void>;
  /** Ends it and removes its files. */
  close(): Promise<void>;
}

export async function startTestPostgres(options: TestPostgresOptions = {}): Promise<TestPostgres> {
  const folder = createScratchFolder("postgres");
  const serverOptions = {
    directory: join(folder.path, "data"),
    port: await reservePort(),
    binaries: options.binaries,
    settings: { fsync: options.fsync ? "on" : "off", max_connections: 300, ...options.settings },
  };
  await options.prepare?.(serverOptions.directory);
  let server = await startPostgres(serverOptions);
  let running = true;

  async function end(how: "stop" | "kill"): Promise<void> {
    running = false;
    await server[how]();
  }

  return {
    url: server.url,
    port: server.port,
    directory: serverOptions.directory,
    get pid() {
      return server.pid;
    },
    async start() {
      if (!running) server = await startPostgres(serverOptions);
      running = true;
    },
    stop: () => end("stop"),
    kill: () => end("kill"),
    close: () => end("kill").then(folder.remove),
  };
}
