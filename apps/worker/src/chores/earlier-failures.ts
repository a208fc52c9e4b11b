import { markEarlierFailures } from "@webhookflow/db/history/replaced-failures";
import type { Chore } from "./chore.ts";

/** After an upgrade, takes the failures that were replayed before it out of each `failedCount`. */
export const earlierFailures: Chore = {
  name: "earlier-failures",
  everyMs: 60_000,
  run: ({ db }) => markEarlierFailures(db),
};
