import { chmodSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { OperatorError } from "@webhookflow/core/operator-error";
import { ending } from "../ending.ts";
import { freePort } from "../free-port.ts";
import { chooseAccount, handOver } from "./account.ts";
import { bundledBinaries } from "./binaries.ts";
import { initialise, readPassword, SUPERUSER } from "./initialise.ts";
import { type Launch, launch } from "./launch.ts";
import { lastLogLines, rotateLog, serverLogFile } from "./log-file.ts";
import { clearLeftover, clusterName, isReady, stopWhenOrphaned } from "./postmaster.ts";

export interface PostgresOptions {
  /** Where the database lives. A missing or empty folder gets a new one. One caller at a time may use it. */
  directory: string;
  /** Default: any free port. Pass an earlier server's port to bring it back at the same URL. */
  port?: number;
  /** As in postgresql.conf. */
  settings?: Record<string, string | number>;
  /** For a new database. Default: 16. */
  walSegmentMib?: number;
  /** A folder that holds `initdb` and `postgres`. Default: those installed with WebhookFlow. */
  binaries?: string;
}

export interface PostgresServer {
  /** The superuser's URL, with the generated password, for the `postgres` database. */
  url: string;
  port: number;
  pid: number;
  /** Resolves when the server has ended for any reason, with a few words on how. */
  ended: Promise<string>;
  /** Ends open sessions, writes a checkpoint and exits. */
  stop(): Promise<void>;
  /** Ends every server process at once, with no checkpoint: the next start has to recover from a crash. */
  kill(): Promise<void>;
}

const FIXED_SETTINGS = {
  listen_addresses: "127.0.0.1",
  // No Unix socket: its path may have only about 100 bytes.
  unix_socket_directories: "",
  // Errors and their statements quote rows and parameters. `log` ranks above `error` here.
  log_min_messages: "log",
  log_min_error_statement: "panic",
  log_error_verbosity: "terse",
  log_checkpoints: "off",
};

/** Unicode-aware case folding that needs no locale from the system (PostgreSQL 17 and later). */
const BUILTIN_LOCALE = ["--locale-provider=builtin", "--builtin-locale=C.UTF-8"];

/** Failures that pass by themselves: a crashed server's children still exiting, or a port lost in a race. */
const PASSING_FAILURE =
  /(shared memory block .* is still in use|could not create any TCP\/IP sockets).*(\n.*)?$/;
const MAX_TRIES = 20;

/** Starts a PostgreSQL server on loopback, and resolves once it accepts connections. */
export async function startPostgres(options: PostgresOptions): Promise<PostgresServer> {
  const directory = resolve(options.directory);
  const account = chooseAccount(directory);
  const binaries = options.binaries ?? bundledBinaries(account);
  const target: Launch = { binaries, account, directory, logFile: serverLogFile(directory) };

  await initialise(target, [
    ...(options.binaries ? [] : BUILTIN_LOCALE),
    ...(options.settings?.fsync === "off" ? ["--no-sync"] : []),
    ...(options.walSegmentMib ? [`--wal-segsize=${options.walSegmentMib}`] : []),
  ]);
  // A restored copy often has another owner or a wider mode, and PostgreSQL refuses both.
  handOver(directory, account);
  chmodSync(directory, 0o700);
  rotateLog(target.logFile);

  for (let tries = 1; ; tries++) {
    await clearLeftover(directory);
    const outcome = await run(target, options.port ?? (await freePort()), options.settings);
    if (typeof outcome !== "string") return outcome;

    const log = lastLogLines(target.logFile);
    if (tries === MAX_TRIES || !PASSING_FAILURE.test(log)) {
      throw new OperatorError(`PostgreSQL did not start (${outcome}). ${target.logFile} ends with:\n${log}`);
    }
    await sleep(250);
  }
}

/** Gives the ready server, or how it ended. There is no deadline: crash recovery takes the time it needs. */
async function run(
  target: Launch,
  port: number,
  settings: PostgresOptions["settings"],
): Promise<PostgresServer | string> {
  const { directory } = target;
  const url = `postgres://${SUPERUSER}:${readPassword(directory)}@127.0.0.1:${port}/postgres`;
  const flags = Object.entries({
    ...FIXED_SETTINGS,
    ...settings,
    port,
    cluster_name: clusterName(directory),
  });
  const child = launch("postgres", target, (path) => [
    ...["-D", path],
    ...flags.flatMap(([name, value]) => ["-c", `${name}=${value}`]),
  ]);
  const ended = ending(child);
  const { pid } = child;
  if (pid === undefined) return ended;
  void ended.then(stopWhenOrphaned(pid));

  while (!isReady(directory, pid)) {
    const how = await Promise.race([ended, sleep(20)]);
    if (how) return how;
  }
  const end = async (signal: NodeJS.Signals): Promise<void> => {
    child.kill(signal);
    await ended;
  };
  return { url, port, pid, ended, stop: () => end("SIGINT"), kill: () => end("SIGQUIT") };
}
