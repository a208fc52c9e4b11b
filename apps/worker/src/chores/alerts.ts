import { raiseAlerts } from "@webhookflow/db/alerts/raise-alerts";
import type { Chore } from "./chore.ts";

export const alerts: Chore = {
  name: "alerts",
  everyMs: 1_000,
  async run({ db, configuration, queue, settings }) {
    void queue.add(await raiseAlerts(db, configuration, settings.adminUrl, new Date()));
    return false;
  },
};
