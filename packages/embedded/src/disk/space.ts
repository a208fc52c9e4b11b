import { readdirSync, statfsSync, statSync } from "node:fs";
import { join } from "node:path";

export interface Space {
  sizeBytes: number;
  /** What an account other than root may use, since PostgreSQL runs as one. */
  freeBytes: number;
  freeInodes: number;
}

export interface WalFiles {
  segmentBytes: number;
  totalBytes: number;
}

export const MIB = 2 ** 20;
const SEGMENT_NAME = /^[0-9A-F]{24}$/;
/** For a file system that does not tell. It never counts as full. */
const UNKNOWN: Space = {
  sizeBytes: Number.MAX_SAFE_INTEGER,
  freeBytes: Number.MAX_SAFE_INTEGER,
  freeInodes: Number.POSITIVE_INFINITY,
};

export function measureSpace(path: string): Space {
  try {
    const { bsize, blocks, bavail, files, ffree } = statfsSync(path);
    if (blocks === 0) return UNKNOWN;
    // Some, such as Btrfs, have no fixed number of inodes.
    return {
      sizeBytes: blocks * bsize,
      freeBytes: bavail * bsize,
      freeInodes: files ? ffree : UNKNOWN.freeInodes,
    };
  } catch {
    return UNKNOWN;
  }
}

export function measureWal(databaseDirectory: string): WalFiles {
  const folder = join(databaseDirectory, "pg_wal");
  const sizes = readdirSync(folder)
    .filter((name) => SEGMENT_NAME.test(name))
    .map((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0);
  return { segmentBytes: Math.max(MIB, ...sizes), totalBytes: sizes.reduce((sum, size) => sum + size, 0) };
}
