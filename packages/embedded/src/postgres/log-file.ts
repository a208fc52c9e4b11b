import { readFileSync, renameSync, statSync } from "node:fs";

const MAX_BYTES = 1024 * 1024;

export function rotateLog(file: string): void {
  const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  if (size > MAX_BYTES) renameSync(file, `${file}.old`);
}

export function lastLogLines(file: string): string {
  return readFileSync(file, "utf8").trim().split("\n").slice(-6).join("\n");
}
