import { purgeEvents } from "@webhookflow/db/housekeeping/purge-events";
import { purgeIncidents } from "@webhookflow/db/incidents/write-incidents";
import { purgeNonces } from "@webhookflow/db/ingest/nonces";
import { purgeIdleKeys, purgeStraySignals } from "@webhookflow/db/scheduling/purge-keys";
import { checkpoint } from "@webhookflow/db/system/embedded-space";
import type { Chore } from "./chore.ts";

/** Deleting a row logs its whole page. On a disk with little room, that WAL must go before the next batch. */
const SHARE_OF_FREE_SPACE = 1 / 4;
const LITTLE_ROOM_BYTES = 2 ** 30;

export const retention: Chore = {
  name: "retention",
  everyMs: 10_000,
  async run({ db, disk, settings: { retentionDays, failedRetentionDays } }) {
    await purgeNonces(db);
    await purgeStraySignals(db);
    const daysByStatus = [
      ["DELIVERED", retentionDays],
      ["IGNORED", retentionDays],
      ["FAILED", failedRetentionDays],
      ["PARTIAL", failedRetentionDays],
    ] as const;
    let more = retentionDays > 0 && (await purgeIncidents(db, retentionDays));
    if (retentionDays > 0 && (await purgeIdleKeys(db, retentionDays))) more = true;
    for (const [status, days] of daysByStatus) {
      const freeBytes = disk?.status().freeBytes ?? Number.POSITIVE_INFINITY;
      if (days === 0 || !(await purgeEvents(db, status, days, freeBytes * SHARE_OF_FREE_SPACE))) continue;
      more = true;
      if (freeBytes < LITTLE_ROOM_BYTES) await checkpoint(db.sql);
    }
    return more;
  },
};
