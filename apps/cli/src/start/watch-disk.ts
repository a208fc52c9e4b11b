import { setTimeout as sleep } from "node:timers/promises";
import { throttle } from "@webhookflow/core/timing/throttle";
import type { Sql } from "@webhookflow/db/connection/database";
import {
  checkpoint,
  limitWal,
  measureReusableBytes,
  openSpaceSession,
  skipWalSegment,
  vacuum,
} from "@webhookflow/db/system/embedded-space";
import type { DataFolder } from "@webhookflow/embedded/data-folder";
import { DiskGuard } from "@webhookflow/embedded/disk/disk-guard";
import { makeRoomToRecover } from "@webhookflow/embedded/disk/make-room";
import { rotateLog, serverLogFile } from "@webhookflow/embedded/postgres/log-file";
import type { Disk } from "@webhookflow/runtime/disk";
import type { Services } from "@webhookflow/runtime/services";

const CHECK_EVERY_MS = 250;
const TEND_EVERY_MS = 2_000;
const LOG_FAILURE_EVERY_MS = 10 * 60_000;
/** PostgreSQL's "cannot connect now", which it answers while it recovers from a crash. */
const RECOVERING = "57P03";

export interface DiskWatch {
  disk: Disk;
  stop(): Promise<void>;
}

/** Keeps the embedded database from filling its disk, and gets it going again if something else does. */
export async function watchDisk(
  folder: DataFolder,
  databaseUrl: string,
  logger: Services["logger"],
): Promise<DiskWatch> {
  const guard = new DiskGuard(folder, logger);
  const sql = openSpaceSession(databaseUrl);
  const stopping = new AbortController();
  const logFailure = throttle(LOG_FAILURE_EVERY_MS, (err: unknown) => {
    // While all is well, a restart of PostgreSQL is the likely cause, and that is logged already.
    if (!stopping.signal.aborted && guard.status().state !== "ok")
      logger.warn({ err }, "Could not free disk space");
  });

  async function check(): Promise<void> {
    rotateLog(serverLogFile(folder.databaseDirectory));
    await guard.check();
  }

  await check().catch(logFailure);
  void repeat(CHECK_EVERY_MS, stopping.signal, () => check().catch(logFailure));
  void repeat(TEND_EVERY_MS, stopping.signal, () =>
    tendDatabase(sql, guard).catch((error) => {
      logFailure(error);
      if (error.code === RECOVERING) makeRoomToRecover(folder.path);
    }),
  );
  return {
    disk: guard,
    stop() {
      stopping.abort();
      return sql.end({ timeout: 0 });
    },
  };
}

export function addDiskGauges({ telemetry }: Services, disk: Disk): void {
  telemetry.addGauge(
    "webhookflow_disk_free_bytes",
    "Free on the disk of DATA_DIR.",
    () => disk.status().freeBytes,
  );
  telemetry.addGauge("webhookflow_disk_low", "Whether that disk is low on space, or full.", () =>
    Number(disk.status().state !== "ok"),
  );
  telemetry.addGauge("webhookflow_disk_full", "Whether new events are refused for lack of space.", () =>
    Number(disk.status().state === "full"),
  );
}

async function tendDatabase(sql: Sql, guard: DiskGuard): Promise<void> {
  // On a disk with no byte left this fails, and the vacuum is still worth trying.
  await limitWal(sql, guard.maxWalMib()).finally(async () => {
    // Autovacuum waits for a fifth of a table to be dead, and after a crash it has lost its counts.
    if (guard.isTight) await vacuum(sql);
    guard.setReusableBytes(guard.needsReusableBytes ? await measureReusableBytes(sql) : 0);
  });
  if (guard.hasSurplusWal()) await checkpoint(sql);
  if (guard.hasSurplusWal()) await skipWalSegment(sql);
}

async function repeat(everyMs: number, signal: AbortSignal, task: () => Promise<void>): Promise<void> {
  while (!signal.aborted) {
    const startedAt = performance.now();
    await task();
    // A vacuum of a large database is slow, and gets at most half of the time.
    await sleep(Math.max(everyMs, performance.now() - startedAt), null, { ref: false });
  }
}
