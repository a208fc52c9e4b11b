import type { SourceHealth } from "@webhookflow/core/api/sources";
import { sourceHealthOf } from "@webhookflow/core/health/source-health";
import type { Database } from "../connection/database.ts";
import { readSourceFacts, type WatchedSource } from "./read-source-facts.ts";
import { readClock } from "./uptimes.ts";

/** By source id. It is worked out as it is read, so it is true while no worker runs. */
export async function readSourceHealth(
  db: Database,
  sources: WatchedSource[],
): Promise<Map<number, SourceHealth>> {
  const [facts, clock] = await Promise.all([readSourceFacts(db, sources), readClock(db)]);
  return new Map(facts.map((source) => [source.id, sourceHealthOf(source, clock)]));
}
