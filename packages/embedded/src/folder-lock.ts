// The lock on a data folder is a Unix socket inside it. The kernel releases it however its holder dies, it
// holds between containers that share the folder, and it tells whoever may enter the folder who holds it.
// A contender first listens under a name of its own and then calls the others, so two can never both win.
import { randomBytes, randomInt } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, symlinkSync, unlinkSync } from "node:fs";
import { connect, createServer, type Server } from "node:net";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

const SOCKET_NAME = /^lock-[0-9a-f]{8}\.sock$/;
const MAX_SOCKET_PATH_BYTES = 100;
const ANSWER_TIMEOUT_MS = 5000;
const MAX_TRIES = 8;

export interface FolderLock {
  release(): void;
}

/** Takes the lock, or gives undefined if another process has it. Callers of the lock are told `answer()`. */
export async function lockFolder(folder: string, answer: () => string): Promise<FolderLock | undefined> {
  for (let tries = 1; tries <= MAX_TRIES; tries++) {
    const name = `lock-${randomBytes(4).toString("hex")}.sock`;
    let won = false;
    const server = createServer((caller) => caller.on("error", () => {}).end(won ? answer() : "")).unref();
    await withShortPath(folder, name, (path) => once(listenPrivately(server, path), "listening"));
    const release = (): void => {
      server.close();
      removeSocket(join(folder, name));
    };

    const others = listSockets(folder).filter((other) => other !== name);
    const answers = await Promise.all(others.map((other) => call(folder, other)));
    if (answers.every((given) => given === undefined)) {
      won = true;
      for (const dead of others) removeSocket(join(folder, dead));
      return { release };
    }
    release();
    if (answers.some(Boolean)) return undefined;
    // Only other contenders answered, and they are backing off too.
    await sleep(randomInt(20, 200));
  }
  return undefined;
}

/** What the lock's holder answers, or undefined if nobody holds it. */
export async function askHolder(folder: string): Promise<string | undefined> {
  return (await Promise.all(listSockets(folder).map((name) => call(folder, name)))).find(Boolean);
}

export function isLockFile(name: string): boolean {
  return SOCKET_NAME.test(name);
}

function listSockets(folder: string): string[] {
  return readdirSync(folder).filter(isLockFile);
}

/** Undefined when nobody listens. A listener that says nothing, such as a suspended process, gives "". */
function call(folder: string, name: string): Promise<string | undefined> {
  return withShortPath(folder, name, (path) =>
    text(connect({ path, signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS) })).catch(
      ({ code }: NodeJS.ErrnoException) =>
        code === "ECONNREFUSED" || code === "ENOENT" || code === "ENOTSOCK" ? undefined : "",
    ),
  );
}

/** A socket's path has a small limit, so a deep folder is reached through a link. */
async function withShortPath<T>(folder: string, name: string, use: (path: string) => Promise<T>): Promise<T> {
  const path = resolve(folder, name);
  if (Buffer.byteLength(path) <= MAX_SOCKET_PATH_BYTES) return use(path);

  const shortcut = mkdtempSync("/tmp/webhookflow-");
  try {
    symlinkSync(resolve(folder), join(shortcut, "data"));
    return await use(join(shortcut, "data", name));
  } finally {
    rmSync(shortcut, { recursive: true });
  }
}

/** The answer holds keys, so the socket is closed to other users from its first moment, whatever the umask. */
function listenPrivately(server: Server, path: string): Server {
  const umask = process.umask(0o077);
  try {
    return server.listen(path);
  } finally {
    process.umask(umask);
  }
}

/**
 * Not `rmSync`, which calls `lstat`. While its latest `stat` is of a socket, Node.js 20 stops following links
 * when it resolves modules, and so loses the packages that pnpm has linked.
 */
function removeSocket(path: string): void {
  try {
    unlinkSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
  }
}
