import type { Database } from "../connection/database.ts";
import { rejections } from "../schema/refusals.ts";

export const REJECTIONS_KEPT = 100;
/** So that a scanner cannot push out what the real sender was refused for. */
const KEPT_OF_EACH_ORIGIN = 20;

export type NewRejection = typeof rejections.$inferInsert;

export async function recordRejection({ orm, sql }: Database, rejection: NewRejection): Promise<void> {
  await orm.insert(rejections).values(rejection);
  await sql`
    delete from webhookflow.rejections where id = any(array(
      select id from webhookflow.rejections where source_id = ${rejection.sourceId}
      order by row_number() over (partition by origin order by id desc) > ${KEPT_OF_EACH_ORIGIN}, id desc
      offset ${REJECTIONS_KEPT}
    ))`;
}
