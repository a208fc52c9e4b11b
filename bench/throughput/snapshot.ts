import type { Gateway } from "@webhookflow/testkit/gateway";

/**
 * Runs `work` while a snapshot stays open, as it does during `pg_dump`. Until it closes, PostgreSQL can remove no row
 * that is deleted or updated meanwhile.
 */
export async function withOpenSnapshot({ sql }: Gateway, work: () => Promise<void>): Promise<void> {
  await sql.begin("isolation level repeatable read read only", async (transaction) => {
    await transaction`set local idle_in_transaction_session_timeout = 0`;
    await transaction`select from webhookflow.installation`;
    await work();
    // Fails the run if the session did not last.
    await transaction`select from webhookflow.installation`;
  });
}
