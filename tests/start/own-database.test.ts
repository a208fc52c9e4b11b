import { readdirSync } from "node:fs";
import { createApiClient } from "@webhookflow/testkit/api-client";
import { runCommand } from "@webhookflow/testkit/command";
import { reservePort } from "@webhookflow/testkit/ports";
import { createScratchFolder } from "@webhookflow/testkit/scratch-folder";
import {
  createEmptyDatabase,
  TEST_ADMIN_KEY,
  TEST_ENCRYPTION_KEY,
} from "@webhookflow/testkit/shared-servers";
import { subscriberForTest } from "@webhookflow/testkit/vitest/suites";
import { expect, onTestFinished, test } from "vitest";
import { start } from "./started.ts";

test("with DATABASE_URL it migrates that database and writes no folder; ADMIN_PORT parts the routes", async () => {
  const scratch = createScratchFolder("start");
  const database = await createEmptyDatabase();
  const gateway = await start(scratch.path, {
    PORT: await reservePort(),
    ADMIN_PORT: await reservePort(),
    DATABASE_URL: database.url,
    ADMIN_API_KEY: TEST_ADMIN_KEY,
    ENCRYPTION_KEY: TEST_ENCRYPTION_KEY,
  });
  onTestFinished(async () => {
    gateway.signal("SIGTERM");
    await gateway.exited;
    await database.drop();
    scratch.remove();
  });

  await gateway.waitForEvent(await gateway.sendTo(await subscriberForTest()), "DELIVERED");

  const publicSide = createApiClient(gateway.ingestUrl, TEST_ADMIN_KEY);
  for (const path of ["/", "/api/sources", "/admin/queues", "/docs"]) {
    expect((await publicSide.get(path)).status, path).toBe(404);
  }
  const source = await gateway.createSource();
  expect((await gateway.send(source, { ingestUrl: gateway.adminUrl })).status).toBeGreaterThanOrEqual(400);
  expect(readdirSync(scratch.path)).toEqual([]);
});

test.each([
  ["ENCRYPTION_KEY is required", { DATABASE_URL: "postgres://127.0.0.1:1/unused" }],
  ["DATABASE_URL is not", { MIGRATION_DATABASE_URL: "postgres://127.0.0.1:1/unused" }],
])("half a configuration is refused: %s", async (message, settings) => {
  const { code, stderr } = await runCommand(["start"], {
    settings: { ...settings, PORT: await reservePort() },
  });

  expect(code).toBe(1);
  expect(stderr).toContain(message);
});
