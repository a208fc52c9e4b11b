import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { OperatorError } from "@webhookflow/core/operator-error";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};

/** The bytes of a file, or of standard input for `-`. */
export function readInput(path: string): Promise<Buffer> {
  if (path === "-") return buffer(process.stdin);
  return readFile(path).catch((error) => {
    throw fileError("read", path, error);
  });
}

export function inputName(path: string): string {
  return path === "-" ? "standard input" : path;
}

export function fileError(verb: string, path: string, { code = "" }: NodeJS.ErrnoException): OperatorError {
  return new OperatorError(`Cannot ${verb} ${path}: ${REASONS[code] ?? code}.`);
}
