import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { OperatorError } from "@webhookflow/core/operator-error";
import { releaseReserve } from "./reserve.ts";
import { MIB, measureSpace } from "./space.ts";

/** The small files that PostgreSQL writes at any start. */
const LEAST_BYTES = MIB;
const LEAST_INODES = 32;
/** After a crash it may also need a new WAL segment. */
const RECOVERY_BYTES = 18 * MIB;
const RETRY_MS = 1_000;

/** Gives up the reserve, if nothing could start without it. */
export function makeRoomToStart(dataDir: string): void {
  if (!hasRoom(dataDir, LEAST_BYTES)) releaseReserve(dataDir);
}

/** Gives up the reserve, if PostgreSQL may need it to recover from a crash. */
export function makeRoomToRecover(dataDir: string): void {
  if (!hasRoom(dataDir, RECOVERY_BYTES)) releaseReserve(dataDir);
}

/** Starts a database. One that exists and lacks only space is tried until it has some, or `giveUp` says so. */
export async function startWhenThereIsRoom<Server>(
  { path, databaseDirectory }: { path: string; databaseDirectory: string },
  start: () => Promise<Server>,
  { onWait, giveUp }: { onWait(message: string): void; giveUp(): boolean },
): Promise<Server> {
  if (!existsSync(databaseDirectory)) return start();
  const problem = "The disk of DATA_DIR is full, so PostgreSQL cannot start.";
  for (let tries = 1; !giveUp(); tries++) {
    try {
      if (hasRoom(path, LEAST_BYTES)) return await start();
    } catch (error) {
      if (hasRoom(path, RECOVERY_BYTES)) throw error;
    }
    makeRoomToRecover(path);
    if (tries === 2) onWait(`${problem} It starts once some space is freed.`);
    await sleep(RETRY_MS);
  }
  throw new OperatorError(problem);
}

function hasRoom(path: string, bytes: number): boolean {
  const { freeBytes, freeInodes } = measureSpace(path);
  return freeBytes >= bytes && freeInodes >= LEAST_INODES;
}
