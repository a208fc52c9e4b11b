import { encodeIdCursor, type Page, type PageRequest, toPage } from "@webhookflow/core/api/pagination";
import type { Rejection } from "@webhookflow/core/api/rejections";
import { and, eq } from "drizzle-orm";
import { afterCursor, type Executor, inPageOrder } from "../querying.ts";
import { rejections } from "../schema/refusals.ts";

export async function listRejections(
  orm: Executor,
  sourceId: number,
  page: PageRequest,
): Promise<Page<Rejection>> {
  const rows = await orm
    .select()
    .from(rejections)
    .where(and(eq(rejections.sourceId, sourceId), afterCursor(rejections.id, page)))
    .orderBy(inPageOrder(rejections.id, page))
    .limit(page.limit + 1);
  return toPage(rows, page.limit, encodeIdCursor);
}
