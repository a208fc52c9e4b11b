import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { startChild } from "./child.ts";
import { isListening, reservePort } from "./ports.ts";
import { requireProgram } from "./programs.ts";
import { createScratchFolder } from "./scratch-folder.ts";
import { type ServerProcess, startServerProcess } from "./server-process.ts";

/** PgBouncer refuses to run as root. */
const NOBODY = { uid: 65_534, gid: 65_534 };

export interface TestPgBouncer extends ServerProcess {
  /** The URL that reaches the same database, as the same role, through the pooler. */
  pooled(directUrl: string): string;
  close(): Promise<void>;
}

/** PgBouncer in transaction mode, for the server and the roles of `directUrls`. */
export function startPgBouncer(...directUrls: [string, ...string[]]): Promise<TestPgBouncer> {
  return startPgBouncerIn("transaction", ...directUrls);
}

export async function startPgBouncerIn(
  mode: "transaction" | "session",
  ...directUrls: [string, ...string[]]
): Promise<TestPgBouncer> {
  const program = requireProgram("pgbouncer");
  const port = await reservePort();
  const folder = createScratchFolder("pgbouncer");
  const [usersFile, configFile] = [join(folder.path, "users.txt"), join(folder.path, "pgbouncer.ini")];
  const users = directUrls
    .map((url) => new URL(url))
    .map(({ username, password }) => `"${username}" "${password}"\n`);
  const config = [
    "[databases]",
    `* = host=127.0.0.1 port=${new URL(directUrls[0]).port}`,
    "[pgbouncer]",
    "listen_addr = 127.0.0.1",
    `listen_port = ${port}`,
    "unix_socket_dir =",
    `pool_mode = ${mode}`,
    `default_pool_size = ${mode === "session" ? 20 : 5}`,
    "auth_type = scram-sha-256",
    `auth_file = ${usersFile}`,
  ];
  writeFileSync(usersFile, users.join(""));
  writeFileSync(configFile, config.join("\n"));
  const account = process.getuid?.() === 0 ? NOBODY : undefined;
  if (account) for (const path of [folder.path, usersFile, configFile]) chmodSync(path, 0o755);

  const server = await startServerProcess(
    "PgBouncer",
    () => startChild(program, [configFile], { ...account, cwd: "/" }),
    () => isListening(port),
  );
  return Object.assign(server, {
    pooled: (directUrl: string) => Object.assign(new URL(directUrl), { port: String(port) }).href,
    close: () => server.kill().then(folder.remove),
  });
}
