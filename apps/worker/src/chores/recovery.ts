import { setTimeout as sleep } from "node:timers/promises";
import { advanceRecovery, type RecoveryStep } from "@webhookflow/db/recoveries/advance-recovery";
import { findRecovering } from "@webhookflow/db/recoveries/read-recoveries";
import { findStaleJobs } from "@webhookflow/db/work/find-stale-jobs";
import { whyFull } from "@webhookflow/runtime/disk";
import type { Chore } from "./chore.ts";

/** How soon a batch that workers have claimed is followed by the next. */
const SOON_MS = 100;

/** Takes each running recovery one step further. */
export const recovery: Chore = {
  name: "recovery",
  everyMs: 1_000,
  async run({ db, disk, queue }) {
    const nexts = new Set<RecoveryStep["next"]>();
    const failures: unknown[] = [];
    for (const subscriptionId of await findRecovering(db.orm)) {
      try {
        const { next, jobs } = await advanceRecovery(db, subscriptionId, { mayGather: !whyFull(disk) });
        void queue.add(jobs);
        nexts.add(next);
      } catch (error) {
        // One whose query times out must not stop those after it.
        failures.push(error);
      }
    }
    // Bull Board would go on showing what has been recovered as failed or delayed.
    if (nexts.has("never")) await queue.remove(await findStaleJobs(db, await queue.listFailures()));
    if (failures.length > 0) throw failures[0];
    if (nexts.has("soon") && !nexts.has("now")) await sleep(SOON_MS);
    return nexts.has("now") || nexts.has("soon");
  },
};
