import { backlogJob } from "@webhookflow/core/delivery/jobs";
import { advanceRekey, findOutdatedSchedules } from "@webhookflow/db/scheduling/rekey";
import { foldOldSignals } from "@webhookflow/db/scheduling/signals";
import type { Chore } from "./chore.ts";

/** Keeps keys up to date where no claim does: after a change of settings, and while a subscription is stopped. */
export const keys: Chore = {
  name: "keys",
  everyMs: 1_000,
  async run({ db, queue, configuration }) {
    let more = await foldOldSignals(db);
    for (const schedule of await findOutdatedSchedules(db)) {
      const { subscriptionId, planNumber, isNeeded } = schedule;
      const isDone = await advanceRekey(db, schedule);
      more ||= !isDone;
      const name =
        isDone && isNeeded && (await configuration.fresh()).subscriptions.get(subscriptionId)?.name;
      if (name) void queue.add([backlogJob(subscriptionId, name, `keys-${planNumber}`)]);
    }
    return more;
  },
};
