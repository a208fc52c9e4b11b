import { encodeIdCursor, type Page, type PageRequest, toPage } from "@webhookflow/core/api/pagination";
import { type ReplayView, replaySchema } from "@webhookflow/core/api/replays";
import { DELIVERY_STATUSES, type DeliveryStatus } from "@webhookflow/core/statuses";
import { asc, eq, isNull, sql } from "drizzle-orm";
import { afterCursor, type Executor, inPageOrder } from "../querying.ts";
import { replays } from "../schema/replays.ts";

export type ReplayRow = typeof replays.$inferSelect;

export async function findReplay(orm: Executor, id: number): Promise<ReplayView | null> {
  const [found] = await withProgress(orm, await orm.select().from(replays).where(eq(replays.id, id)));
  return found ?? null;
}

export async function listReplays(orm: Executor, query: PageRequest): Promise<Page<ReplayView>> {
  const rows = await orm
    .select()
    .from(replays)
    .where(afterCursor(replays.id, query))
    .orderBy(inPageOrder(replays.id, query))
    .limit(query.limit + 1);
  const page = toPage(rows, query.limit, encodeIdCursor);
  return { ...page, items: await withProgress(orm, page.items) };
}

/** Those that are running, or cancelled and not yet cleared away. */
export async function findUnfinishedReplays(orm: Executor): Promise<number[]> {
  const rows = await orm
    .select({ id: replays.id })
    .from(replays)
    .where(isNull(replays.finishedAt))
    .orderBy(asc(replays.id));
  return rows.map(({ id }) => id);
}

export function filtersOf(row: ReplayRow): ReplayView["filters"] {
  return replaySchema.shape.filters.parse(row.filters);
}

async function withProgress(orm: Executor, rows: ReplayRow[]): Promise<ReplayView[]> {
  if (rows.length === 0) return [];
  const ids = rows.map(({ id }) => id);
  const tallies = await orm.execute<{ replayId: number; status: DeliveryStatus; count: number }>(sql`
    select replay_id, status, count(*) from webhookflow.deliveries where replay_id in ${ids} group by 1, 2
    union all
    select replay_id, 'PENDING', count(*) from webhookflow.work where replay_id in ${ids} group by 1`);

  return rows.map((row) => {
    const sum = (...statuses: DeliveryStatus[]): number =>
      tallies
        .filter(({ replayId, status }) => replayId === row.id && statuses.includes(status))
        .reduce((total, tally) => total + tally.count, 0);
    return {
      ...row,
      filters: filtersOf(row),
      deliveries: {
        total: sum(...DELIVERY_STATUSES),
        pending: sum("PENDING"),
        delivered: sum("DELIVERED"),
        failed: sum("FAILED"),
        skipped: sum("SKIPPED", "CANCELLED"),
      },
    };
  });
}
