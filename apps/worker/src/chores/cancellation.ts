import { cancelDeliveries, findDeletedWithBacklog } from "@webhookflow/db/delivery/cancel-deliveries";
import type { Chore } from "./chore.ts";

/** Cancels what deleted subscriptions left unfinished. */
export const cancellation: Chore = {
  name: "cancellation",
  everyMs: 2_000,
  async run({ db }) {
    const [subscriptionId] = await findDeletedWithBacklog(db);
    if (subscriptionId === undefined) return false;
    await cancelDeliveries(db, subscriptionId);
    return true;
  },
};
