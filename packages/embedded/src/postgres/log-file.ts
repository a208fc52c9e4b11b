import {
  closeSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";

const MAX_BYTES = 1024 * 1024;

export function serverLogFile(directory: string): string {
  return join(directory, "server.log");
}

/** Moves the end of a long log to `.old`, and empties it. A running server appends, so it need not reopen it. */
export function rotateLog(file: string): void {
  const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  if (size <= MAX_BYTES) return;
  const end = Buffer.alloc(MAX_BYTES);
  const descriptor = openSync(file, "r");
  try {
    readSync(descriptor, end, 0, MAX_BYTES, size - MAX_BYTES);
  } finally {
    closeSync(descriptor);
  }
  truncateSync(file);
  try {
    writeFileSync(`${file}.old`, end, { mode: 0o600 });
  } catch {
    // The disk is full, and the database needs the space more.
    rmSync(`${file}.old`, { force: true });
  }
}

export function lastLogLines(file: string): string {
  return readFileSync(file, "utf8").trim().split("\n").slice(-6).join("\n");
}
