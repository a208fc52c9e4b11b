import {
  appendDeltas,
  attemptFacts,
  deliveryFacts,
  eventFacts,
  replacedFacts,
  withEventLabels,
  workFacts,
} from "@webhookflow/db/analytics/deltas";
import type { Sql } from "postgres";

/** Counts the roll-ups afresh from the rows, for data that was written by SQL. Nothing else may be writing. */
export async function recountRollups(sql: Sql): Promise<void> {
  const count = appendDeltas(
    eventFacts(1, "events"),
    workFacts(1, withEventLabels("work")),
    deliveryFacts(1, withEventLabels("deliveries")),
    replacedFacts(1, `${withEventLabels("deliveries")} where replaced`),
    attemptFacts(1, withEventLabels("delivery_logs")),
  );
  await sql.begin((tx) =>
    tx.unsafe(`set local search_path = webhookflow; truncate rollups, rollup_deltas; ${count}`),
  );
}
