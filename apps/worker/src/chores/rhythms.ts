import { learnRhythms } from "@webhookflow/db/sources/learn-rhythms";
import { noteUptime } from "@webhookflow/db/sources/uptimes";
import type { Chore } from "./chore.ts";

/** Keeps what it takes to call a source silent: when its events usually come, and when the gateway could hear them. */
export const rhythms: Chore = {
  name: "rhythms",
  everyMs: 5_000,
  async run({ db }) {
    await noteUptime(db);
    await learnRhythms(db);
    return false;
  },
};
