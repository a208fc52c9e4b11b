import { readFileSync, statSync } from "node:fs";

const MAX_BYTES = 2 ** 20;
const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};

/** A small file, or why it cannot be read, in words. */
export function readBytes(path: string): Buffer | { missing: boolean; reason: string } {
  try {
    if (statSync(path).size > MAX_BYTES) return { missing: false, reason: "it is larger than 1 MiB" };
    return readFileSync(path);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    return { missing: code === "ENOENT", reason: REASONS[code] ?? code };
  }
}
