import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { applyMigrations } from "@webhookflow/db/migrations/apply-migrations";
import { readMigrationFiles } from "@webhookflow/db/migrations/migration-files";
import { withSession } from "@webhookflow/db/migrations/migration-session";
import { migrationsFolder } from "@webhookflow/runtime/package-files";
import { runCommand } from "@webhookflow/testkit/command";
import { startProcess } from "@webhookflow/testkit/gateway";
import { reservePort } from "@webhookflow/testkit/ports";
import { createScratchFolder } from "@webhookflow/testkit/scratch-folder";
import {
  createEmptyDatabase,
  createMigratedDatabase,
  TEST_ENCRYPTION_KEY,
} from "@webhookflow/testkit/shared-servers";
import { gatewayForTest, subscriberForTest } from "@webhookflow/testkit/vitest/suites";
import { describe, expect, onTestFinished, test } from "vitest";

const NAMES = readMigrationFiles(migrationsFolder).map(({ name }) => name);
const NEW_KEY = "0123456789abcdef".repeat(4);

const refusal = (pattern) => ({ code: 1, stderr: expect.stringMatching(pattern) });

async function open(create) {
  const database = await create();
  onTestFinished(database.drop);
  const settings = {
    DATABASE_URL: database.url,
    ENCRYPTION_KEY: TEST_ENCRYPTION_KEY,
    PORT: await reservePort(),
  };
  const run = (args, extra) => runCommand(args, { settings: { ...settings, ...extra } });
  return { ...database, settings, run };
}

/** Migrates as a later release would, whose files are ours saved with CRLF, and one more. */
function migrateAsLaterRelease(url, extraSql) {
  const folder = createScratchFolder("migrations");
  onTestFinished(folder.remove);
  cpSync(migrationsFolder, folder.path, { recursive: true });
  for (const file of NAMES.map((name) => join(folder.path, `${name}.sql`))) {
    writeFileSync(file, readFileSync(file, "utf8").replace(/\r?\n/g, "\r\n"));
  }
  writeFileSync(join(folder.path, "9999_later.sql"), extraSql);
  const entries = [...NAMES, "9999_later"].map((tag) => ({ tag }));
  writeFileSync(join(folder.path, "meta/_journal.json"), JSON.stringify({ entries }));
  return withSession(url, (sql) => applyMigrations(sql, readMigrationFiles(folder.path), "9.0.0"));
}

describe("migrating", () => {
  test("five simultaneous runs apply each migration once", async () => {
    const { run, sql } = await open(createEmptyDatabase);

    const runs = await Promise.all(Array.from({ length: 5 }, () => run(["migrate", "--json"])));

    expect(runs.map(({ code, stderr }) => [code, stderr])).toEqual(Array(5).fill([0, ""]));
    expect(runs.flatMap(({ stdout }) => JSON.parse(stdout).applied).sort()).toEqual(NAMES);
    expect(await sql`select from webhookflow.installation`).toHaveLength(1);
    const status = await run(["migrate", "--status"], { ENCRYPTION_KEY: undefined });
    expect(status.code).toBe(0);
    for (const name of NAMES) expect(status.stdout).toMatch(new RegExp(`^${name} +applied +\\d{4}-`, "m"));
  });

  test("a migration that fails leaves nothing behind", async () => {
    const { url, sql } = await open(createMigratedDatabase);

    const failing = "create table webhookflow.half ();\n--> statement-breakpoint\nselect 1 / 0;";
    await expect(migrateAsLaterRelease(url, failing)).rejects.toThrow("9999_later failed");

    expect(await sql`select from pg_tables where tablename = 'half'`).toHaveLength(0);
    expect(await sql`select from webhookflow.migrations`).toHaveLength(NAMES.length);
  });

  test("an edited or skipped migration is refused by name", async () => {
    const { run, sql } = await open(createMigratedDatabase);

    await sql`update webhookflow.migrations set hash = 'other' where name = ${NAMES[0]}`;
    expect(await run(["migrate"])).toMatchObject(refusal(`${NAMES[0]} was edited`));
    expect(await run(["ingest"])).toMatchObject(refusal(`${NAMES[0]} was edited`));

    await sql`delete from webhookflow.migrations where name = ${NAMES[0]}`;
    expect(await run(["migrate"])).toMatchObject(refusal(`${NAMES[0]} was skipped`));
  });
});

describe("a service", () => {
  test("refuses a schema that is behind, and never migrates it", async () => {
    const { run, sql } = await open(createEmptyDatabase);

    expect(await run(["worker"])).toMatchObject(
      refusal(`^The database is behind: it lacks ${NAMES.join(", ")}`),
    );
    expect(await sql`select from pg_namespace where nspname = 'webhookflow'`).toHaveLength(0);
  });

  test("runs on a schema that is ahead by a compatible migration", async () => {
    const { url, settings } = await open(createMigratedDatabase);
    expect(await migrateAsLaterRelease(url, "alter table webhookflow.sources add later text;")).toEqual([
      "9999_later",
    ]);

    const ingest = await startProcess("ingest", settings.PORT, settings);

    expect((await ingest.stop()).code).toBe(0);
  });

  test("refuses a schema that is ahead by an incompatible one, and names the release to run", async () => {
    const { url, run } = await open(createMigratedDatabase);
    await migrateAsLaterRelease(url, "-- webhookflow: incompatible\ndrop table webhookflow.nonces;");

    expect(await run(["ingest"])).toMatchObject(refusal(/9999_later.*9\.0\.0/));
  });
});

describe("ENCRYPTION_KEY", () => {
  test("a wrong one stops the start, even before any secret is stored", async () => {
    const { run } = await open(createMigratedDatabase);

    expect(await run(["ingest"], { ENCRYPTION_KEY: NEW_KEY })).toMatchObject(
      refusal(/^ENCRYPTION_KEY does not open/),
    );
  });

  test("after a rotation, the new key alone verifies and delivers, and the old one is refused", async () => {
    const gateway = await gatewayForTest({ ingests: 0, workers: 0 });
    const subscriber = await subscriberForTest();
    const source = await gateway.createSource();
    await gateway.createSubscription({ targetUrl: subscriber.url, headers: { "x-token": "kept" } });
    const migrateWith = (ENCRYPTION_KEY) =>
      runCommand(["migrate"], { settings: { ...gateway.settings, ENCRYPTION_KEY } });

    expect((await migrateWith(`${NEW_KEY},${TEST_ENCRYPTION_KEY}`)).stdout).toContain(
      "moved to the first ENCRYPTION_KEY",
    );

    await Promise.all(
      ["ingest", "worker"].map((role) => gateway.addProcess(role, { ENCRYPTION_KEY: NEW_KEY })),
    );
    expect((await gateway.send(source)).status).toBe(200);
    const [request] = await subscriber.waitForRequests(1);
    expect(request.headers["x-token"]).toBe("kept");
    expect(await migrateWith(TEST_ENCRYPTION_KEY)).toMatchObject(refusal(/^ENCRYPTION_KEY does not open/));
  });
});
