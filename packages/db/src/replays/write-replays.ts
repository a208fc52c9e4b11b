import type { ReplayFilters } from "@webhookflow/core/api/replays";
import { and, eq } from "drizzle-orm";
import { type Executor, onlyRow } from "../querying.ts";
import { replays } from "../schema/replays.ts";
import { countReplayEvents } from "./plan-replay.ts";

/** Returns its id. A worker takes it from here. */
export async function createReplay(orm: Executor, filters: ReplayFilters): Promise<number> {
  const totalEvents = await countReplayEvents(orm, filters);
  const rows = await orm
    .insert(replays)
    .values({ status: "RUNNING", filters, totalEvents })
    .returning({ id: replays.id });
  return onlyRow(rows).id;
}

/** Waits for a step under way, so no delivery is made afterwards. False if the replay was not running. */
export async function cancelReplay(orm: Executor, id: number): Promise<boolean> {
  const rows = await orm
    .update(replays)
    .set({ status: "CANCELLED" })
    .where(and(eq(replays.id, id), eq(replays.status, "RUNNING")))
    .returning({ id: replays.id });
  return rows.length > 0;
}
