import { advanceReplay } from "@webhookflow/db/replays/advance-replay";
import { findUnfinishedReplays } from "@webhookflow/db/replays/read-replays";
import type { Chore } from "./chore.ts";

const RUN_MS = 500;

/** Turns bulk replays into held deliveries, a batch at a time. Lanes send them, after the live ones. */
export const bulkReplay: Chore = {
  name: "bulk-replay",
  everyMs: 1_000,
  async run({ db, configuration }) {
    const ids = await findUnfinishedReplays(db.orm);
    let more = false;
    for (const id of ids) {
      if (await advanceReplay(db, await configuration.fresh(), id, RUN_MS / ids.length)) more = true;
    }
    return more;
  },
};
