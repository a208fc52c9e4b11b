import { purgeEvents } from "@webhookflow/db/housekeeping/purge-events";
import { purgeNonces } from "@webhookflow/db/ingest/nonces";
import type { Chore } from "./chore.ts";

export const retention: Chore = {
  name: "retention",
  everyMs: 10_000,
  async run({ db, settings: { retentionDays, failedRetentionDays } }) {
    await purgeNonces(db);
    const daysByStatus = [
      ["DELIVERED", retentionDays],
      ["IGNORED", retentionDays],
      ["FAILED", failedRetentionDays],
      ["PARTIAL", failedRetentionDays],
    ] as const;
    let more = false;
    for (const [status, days] of daysByStatus) {
      if (days > 0 && (await purgeEvents(db, status, days))) more = true;
    }
    return more;
  },
};
