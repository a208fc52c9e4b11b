import { backlogJob } from "@webhookflow/core/delivery/jobs";
import { openQueue } from "@webhookflow/queue/delivery-queue";
import { migrateQueue } from "@webhookflow/queue/migrate-queue";
import { connectSql } from "@webhookflow/testkit/databases";
import { startTestPostgres, type TestPostgres } from "@webhookflow/testkit/postgres";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

// An error event that nothing listens for would end a process. Here it fails the run.
let postgres: TestPostgres;

beforeAll(async () => {
  postgres = await startTestPostgres();
  await migrateQueue(postgres.url);
});
afterAll(() => postgres?.close());

/** Crashes PostgreSQL while what `begin` starts is reading the queue's schema version. */
async function crashDuring(begin) {
  const sql = connectSql(postgres.url);
  const holder = await sql.reserve();
  await holder.unsafe("begin; lock table webhookflow_queue.migration");
  begin();
  await waitFor(async () => (await sql`select from pg_locks where not granted`).length > 0);
  await postgres.kill();
  await sql.end({ timeout: 0 });
  await postgres.start();
}

test("a worker outlives a crash of PostgreSQL while it connects to the queue", async () => {
  const queue = await openQueue({ databaseUrl: postgres.url, namespace: "", logger: { warn() {} } });
  onTestFinished(queue.close);
  const processed = [];

  await crashDuring(() => onTestFinished(queue.consume(async ({ data }) => processed.push(data), 1).close));

  await waitFor(() => queue.add([backlogJob(7, "billing")]));
  await waitFor(() => processed.length > 0);
  expect(processed).toEqual([{ kind: "backlog", subscriptionIds: [7] }]);
});

test("a crash during the queue's migration is an error that can be reported", async () => {
  const outcomes = [];
  await crashDuring(() => outcomes.push(migrateQueue(postgres.url).catch((error) => error)));
  expect(await outcomes[0]).toBeInstanceOf(Error);
});
