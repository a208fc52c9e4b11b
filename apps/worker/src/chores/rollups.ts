import { foldRollups } from "@webhookflow/db/analytics/fold-rollups";
import type { Chore } from "./chore.ts";

/** Answers include what is not yet folded, so the pace only trades their speed against this chore's work. */
export const rollups: Chore = { name: "rollups", everyMs: 5_000, run: ({ db }) => foldRollups(db) };
