// Space and inodes that are kept back, and given up when something else has filled the disk, so that PostgreSQL can
// still start, finish deliveries and delete old events.
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { measureSpace } from "./space.ts";

const FOLDER = "reserve";
export const RESERVE_FILES = 128;

export function countReserveFiles(dataDir: string): number {
  return listFiles(dataDir).length;
}

/** Adds the missing files, for as long as more than `leaveBytes` stay free. */
export async function fillReserve(dataDir: string, reserveBytes: number, leaveBytes: number): Promise<void> {
  // Random, or a file system that compresses would keep nothing back.
  const content = randomBytes(Math.ceil(reserveBytes / RESERVE_FILES));
  mkdirSync(join(dataDir, FOLDER), { recursive: true, mode: 0o700 });
  for (let index = 0; index < RESERVE_FILES; index++) {
    const file = join(dataDir, FOLDER, String(index));
    if (existsSync(file)) continue;
    if (measureSpace(dataDir).freeBytes - content.length < leaveBytes) return;
    writeFileSync(file, content, { mode: 0o600 });
    await nextTurn();
  }
}

export function releaseReserve(dataDir: string, keepFiles = 0): void {
  for (const name of listFiles(dataDir).slice(keepFiles))
    rmSync(join(dataDir, FOLDER, name), { force: true });
}

function listFiles(dataDir: string): string[] {
  const folder = join(dataDir, FOLDER);
  return existsSync(folder) ? readdirSync(folder) : [];
}
