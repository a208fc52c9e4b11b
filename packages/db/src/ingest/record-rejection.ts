import { and, desc, eq, lte } from "drizzle-orm";
import type { Database } from "../connection/database.ts";
import { rejections } from "../schema/refusals.ts";

export const REJECTIONS_KEPT = 100;

export type NewRejection = typeof rejections.$inferInsert;

export async function recordRejection({ orm }: Database, rejection: NewRejection): Promise<void> {
  await orm.insert(rejections).values(rejection);
  const ofSource = eq(rejections.sourceId, rejection.sourceId);
  const newestSurplus = orm
    .select({ id: rejections.id })
    .from(rejections)
    .where(ofSource)
    .orderBy(desc(rejections.id))
    .offset(REJECTIONS_KEPT)
    .limit(1);
  await orm.delete(rejections).where(and(ofSource, lte(rejections.id, newestSurplus)));
}
