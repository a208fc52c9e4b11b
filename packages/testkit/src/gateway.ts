import type { Exit } from "./child.ts";
import { type CommandOptions, type Environment, runCommand, startCommand } from "./command.ts";
import { createGatewayClient, type GatewayAddress, type GatewayClient } from "./gateway-client.ts";
import { openStorage, type Storage, type StorageOptions } from "./gateway-storage.ts";
import { isListening, reservePort } from "./ports.ts";
import type { Release } from "./releases.ts";
import { createScope, type Defer } from "./scope.ts";
import { type ServerProcess, startServerProcess } from "./server-process.ts";
import { TEST_ADMIN_KEY, TEST_ENCRYPTION_KEY } from "./shared-servers.ts";

export type ProcessRole = "ingest" | "admin" | "worker";

/** Each process costs about a second, so ask for no more than the test needs: 0 is allowed. */
export interface GatewayOptions extends StorageOptions {
  /** Default: 1. */
  ingests?: number;
  /** Default: 1. The API, `createSource` and `createSubscription` need one. */
  admins?: number;
  /** Default: 1. */
  workers?: number;
  /** For every process, such as `{ MAX_BODY_BYTES: 1024 }`. */
  settings?: Environment;
}

export interface GatewayProcess extends ServerProcess {
  role: ProcessRole;
  url: string;
  port: number;
  /** Read at each start, so a change takes effect on `restart`. */
  settings: Environment;
}

export interface Gateway extends Storage, GatewayClient, GatewayAddress {
  /** What every process is given. */
  settings: Environment;
  ingests: GatewayProcess[];
  admins: GatewayProcess[];
  workers: GatewayProcess[];
  addProcess(role: ProcessRole, settings?: Environment): Promise<GatewayProcess>;
  /** Runs a client command, with `WEBHOOKFLOW_URL` and `WEBHOOKFLOW_API_KEY` set for this gateway. */
  run(args: string[], options?: CommandOptions): Promise<Exit>;
  /** Everything that every process has printed. */
  logs(): string;
  /** Kills the processes, and removes whatever was made for them. */
  stop(): Promise<void>;
}

/** Real `ingest`, `admin` and `worker` processes, on a database of their own. */
export async function startGateway(options: GatewayOptions = {}): Promise<Gateway> {
  const { defer, close: stop } = createScope();
  try {
    return { ...(await assemble(options, defer)), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function assemble(options: GatewayOptions, defer: Defer): Promise<Omit<Gateway, "stop">> {
  const { release } = options;
  const storage = await openStorage(options, defer);
  const firstPorts = { ingest: await reservePort(), admin: await reservePort(), worker: await reservePort() };
  const settings: Environment = {
    DATABASE_URL: storage.databaseUrl,
    REDIS_URL: storage.redisUrl,
    ENCRYPTION_KEY: TEST_ENCRYPTION_KEY,
    ADMIN_API_KEY: TEST_ADMIN_KEY,
    PUBLIC_URL: urlOf(firstPorts.ingest),
    ...options.settings,
  };
  const processes: Record<ProcessRole, GatewayProcess[]> = { ingest: [], admin: [], worker: [] };
  const taken = new Set<ProcessRole>();

  async function addProcess(role: ProcessRole, extra?: Environment): Promise<GatewayProcess> {
    const isFirst = !taken.has(role);
    taken.add(role);
    const port = isFirst ? firstPorts[role] : await reservePort();
    const started = await startProcess(role, port, { ...settings, ...extra }, release);
    defer(started.kill);
    processes[role][isFirst ? "unshift" : "push"](started);
    return started;
  }

  const { ingests = 1, admins = 1, workers = 1 } = options;
  const starts = Object.entries({ ingest: ingests, admin: admins, worker: workers }).flatMap(
    ([role, count]) => Array.from({ length: count }, () => addProcess(role as ProcessRole)),
  );
  // After a failure the others still have to settle, or they would start after the clean-up.
  await Promise.allSettled(starts);
  await Promise.all(starts);

  const address = {
    ingestUrl: urlOf(firstPorts.ingest),
    adminUrl: urlOf(firstPorts.admin),
    adminKey: String(settings.ADMIN_API_KEY),
  };
  const clientSettings = { WEBHOOKFLOW_URL: address.adminUrl, WEBHOOKFLOW_API_KEY: address.adminKey };
  return {
    ...storage,
    ...address,
    ...createGatewayClient(address),
    settings,
    ingests: processes.ingest,
    admins: processes.admin,
    workers: processes.worker,
    addProcess,
    run: (args, given) =>
      runCommand(args, { release, ...given, settings: { ...clientSettings, ...given?.settings } }),
    logs: () =>
      Object.values(processes)
        .flatMap((list) => list.map((one) => one.logs()))
        .join(""),
  };
}

/** One process with exactly these settings. The caller ends it. */
export async function startProcess(
  role: ProcessRole,
  port: number,
  given: Environment,
  release?: Release,
): Promise<GatewayProcess> {
  const settings = { ...given, PORT: port };
  const server = await startServerProcess(
    `webhookflow ${role}`,
    () => startCommand([role], { settings, release }),
    () => isListening(port),
  );
  return Object.assign(server, { role, port, url: urlOf(port), settings });
}

function urlOf(port: number): string {
  return `http://127.0.0.1:${port}`;
}
