import { cancelDeliveries, findDeletedWithBacklog } from "@webhookflow/db/work/cancel-deliveries";
import type { Chore } from "./chore.ts";

/** Cancels what deleted subscriptions left unfinished. */
export const cancellation: Chore = {
  name: "cancellation",
  everyMs: 2_000,
  async run({ db }) {
    for (const subscriptionId of await findDeletedWithBacklog(db)) {
      if (await cancelDeliveries(db, subscriptionId)) return true;
    }
    return false;
  },
};
