import { advanceReplay } from "@webhookflow/db/replays/advance-replay";
import { findUnfinishedReplays } from "@webhookflow/db/replays/read-replays";
import { whyFull } from "@webhookflow/runtime/disk";
import type { Chore } from "./chore.ts";

const RUN_MS = 500;

/** Turns bulk replays into deliveries, a batch at a time. Claims take them after the live ones. */
export const bulkReplay: Chore = {
  name: "bulk-replay",
  everyMs: 1_000,
  async run({ db, disk, configuration }) {
    // Replays go on from where they were once there is room.
    if (whyFull(disk)) return false;
    const ids = await findUnfinishedReplays(db.orm);
    const failures: unknown[] = [];
    let more = false;
    for (const id of ids) {
      try {
        if (await advanceReplay(db, await configuration.fresh(), id, RUN_MS / ids.length)) more = true;
      } catch (error) {
        // One replay whose query times out must not stop those after it.
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
    return more;
  },
};
