import type { AuditEntry, AuditListQuery } from "@webhookflow/core/api/audit";
import { encodeIdCursor, type Page, toPage } from "@webhookflow/core/api/pagination";
import { and } from "drizzle-orm";
import { afterCursor, type Executor, eqIfGiven, inPageOrder } from "../querying.ts";
import { auditEntries } from "../schema/access.ts";

export async function addAuditEntry(orm: Executor, entry: typeof auditEntries.$inferInsert): Promise<void> {
  await orm.insert(auditEntries).values(entry);
}

export async function listAuditEntries(orm: Executor, query: AuditListQuery): Promise<Page<AuditEntry>> {
  const rows = await orm
    .select()
    .from(auditEntries)
    .where(
      and(
        eqIfGiven(auditEntries.actor, query.actor),
        eqIfGiven(auditEntries.action, query.action),
        eqIfGiven(auditEntries.targetType, query.targetType),
        eqIfGiven(auditEntries.targetId, query.targetId),
        afterCursor(auditEntries.id, query),
      ),
    )
    .orderBy(inPageOrder(auditEntries.id, query))
    .limit(query.limit + 1);
  return toPage(rows, query.limit, encodeIdCursor);
}
