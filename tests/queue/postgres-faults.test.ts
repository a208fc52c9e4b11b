import { setTimeout as sleep } from "node:timers/promises";
import { startRelay } from "@webhookflow/testkit/relay";
import { createMigratedDatabase } from "@webhookflow/testkit/shared-servers";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { expect, test, vi } from "vitest";
import { closedLater, someJob, watchQueue } from "./watched-queue.ts";

// These mostly wait.
vi.setConfig({ maxConcurrency: 8 });

/** A database, and the URL of a role that may use only the rows of its queue. */
async function createQueueDatabase({ onTestFinished }) {
  const { name, url, sql, drop } = await createMigratedDatabase();
  onTestFinished(drop);
  await sql.unsafe(`
    create role ${name} login password 'secret';
    grant usage on schema webhookflow_queue to ${name};
    grant select, insert, update, delete on all tables in schema webhookflow_queue to ${name};
    grant usage, select on all sequences in schema webhookflow_queue to ${name}`);
  return {
    sql,
    role: name,
    databaseUrl: Object.assign(new URL(url), { username: name, password: "secret" }).href,
  };
}

const FAULTS = {
  missing: [
    /tables are missing/,
    "alter table webhookflow_queue.job rename to gone",
    "alter table webhookflow_queue.gone rename to job",
  ],
  "not permitted": [
    /may not use/,
    "revoke insert on webhookflow_queue.job from ROLE",
    "grant insert on webhookflow_queue.job to ROLE",
  ],
  locked: [/has locked/, "begin; lock table webhookflow_queue.job in share mode", "rollback"],
  "read-only": [
    /read-only/,
    "alter role ROLE set default_transaction_read_only = on; " +
      "select pg_terminate_backend(pid) from pg_stat_activity where usename = 'ROLE'",
    "alter role ROLE reset all",
  ],
};

test.concurrent.for(Object.keys(FAULTS))(
  "the queue says so while its tables are %s, and rejoins",
  async (name, context) => {
    const [reason, ...statements] = FAULTS[name];
    const { sql, role, databaseUrl } = await createQueueDatabase(context);
    const session = await sql.reserve();
    const { expectOutage } = await watchQueue(context, { databaseUrl });
    await expectOutage(
      reason,
      ...statements.map((text) => () => session.unsafe(text.replaceAll("ROLE", role))),
    );
  },
);

test.concurrent("it opens without its tables, and joins when they are there", async (context) => {
  const { sql, databaseUrl } = await createQueueDatabase(context);
  await sql`alter schema webhookflow_queue rename to gone`;
  const { expectBypassed, expectWorking } = await watchQueue(context, { databaseUrl });
  await expectBypassed(/webhookflow migrate/);
  await sql`alter schema gone rename to webhookflow_queue`;
  await expectWorking();
});

test.concurrent("a long lock leaves no sessions waiting behind it", async (context) => {
  const { sql, role, databaseUrl } = await createQueueDatabase(context);
  const { queue, expectWorking, expectBypassed } = await watchQueue(context, { databaseUrl });
  await expectWorking();
  await (await sql.reserve()).unsafe("begin; lock table webhookflow_queue.job, webhookflow_queue.migration");
  void queue.add([someJob()]);
  await expectBypassed(/has locked/);

  await waitFor(async () => (await sql`select from pg_stat_activity where usename = ${role}`).length <= 1);
});

test.concurrent("it replaces sockets that go silent, and is bypassed while paused", async (context) => {
  const { databaseUrl } = await createQueueDatabase(context);
  const relay = await closedLater(context, startRelay(Number(new URL(databaseUrl).port)));
  const { queue, expectOutage, expectSelfRepair } = await watchQueue(context, {
    databaseUrl: relay.through(databaseUrl),
  });
  await expectSelfRepair(/does not answer/, relay.silence);
  await expectOutage(
    /paused/,
    () => queue.bull.pause(),
    () => queue.bull.resume(),
  );
});

test.concurrent("its check writes nothing", async (context) => {
  const { sql, databaseUrl } = await createQueueDatabase(context);
  const { queue } = await watchQueue(context, { databaseUrl, consumes: false });
  await waitFor(() => queue.bypassReason() === null);
  await sql.unsafe(`
    create function refuse() returns trigger language plpgsql as $$ begin raise 'written'; end $$;
    create trigger refuse before insert or update or delete on webhookflow_queue.job execute function refuse();
    create trigger refuse before insert or update or delete on webhookflow_queue.meta execute function refuse()`);

  await sleep(3_000);

  expect(queue.bypassReason()).toBeNull();
  await queue.add([someJob()]);
  await waitFor(() => queue.bypassReason()?.includes("written"));
});
