import type { SqlTransaction } from "../connection/database.ts";
import type { Identity } from "./migration-session.ts";

/** Lets a role read and write every row, and change neither the schema nor the record of its migrations. */
export async function grantServiceRole(tx: SqlTransaction, { role, database }: Identity): Promise<void> {
  const grantee = tx.identifier(role);
  await tx`grant usage on schema webhookflow, webhookflow_queue to ${grantee}`;
  await tx`grant select, insert, update, delete on all tables in schema webhookflow, webhookflow_queue to ${grantee}`;
  await tx`grant usage, select on all sequences in schema webhookflow, webhookflow_queue to ${grantee}`;
  await tx`grant execute on all functions in schema webhookflow, webhookflow_queue to ${grantee}`;
  await tx`revoke insert, update, delete on webhookflow.migrations, webhookflow_queue.migration from ${grantee}`;
  // BullMQ's PostgreSQL backend adds jobs by way of temporary tables.
  await tx`grant temporary on database ${tx.identifier(database)} to ${grantee}`;
}
