import { repairWatermarks } from "@webhookflow/db/work/watermarks";
import type { Chore } from "./chore.ts";

/** Watermarks are only a short cut, so a wrong one may delay a delivery but must not hide it for good. */
export const watermarkRepair: Chore = {
  name: "watermark-repair",
  everyMs: 15_000,
  async run({ db, logger }) {
    const subscriptionIds = await repairWatermarks(db);
    if (subscriptionIds.length > 0) {
      logger.warn(
        { subscriptionIds },
        "Found deliveries that claims had passed over. Was the database's clock set back?",
      );
    }
    return false;
  },
};
