import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { migrationsFolder } from "@webhookflow/runtime/package-files";
import { runCommand, runMigrate, startCommand } from "@webhookflow/testkit/command";
import { isListening, reservePort } from "@webhookflow/testkit/ports";
import { releaseFolder } from "@webhookflow/testkit/releases";
import {
  describeBackends,
  describeReleases,
  gatewayForTest,
  subscriberForTest,
} from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { expect, onTestFinished, test } from "vitest";

/** The first migration since the release that it cannot run on, if there is one. */
function firstIncompatible(release) {
  return readdirSync(migrationsFolder)
    .filter((file) => file.endsWith(".sql") && !existsSync(join(releaseFolder(release), "drizzle", file)))
    .find((file) =>
      readFileSync(join(migrationsFolder, file), "utf8").includes("-- webhookflow: incompatible"),
    )
    ?.replace(".sql", "");
}

describeReleases("the processes of release", (release) => {
  const incompatible = firstIncompatible(release);

  test.each(["ingest", "admin", "worker", "start"])(
    `%s ${incompatible ? "refuses to start on today's schema, and names the migration" : "starts on today's schema"}`,
    async (command) => {
      const { settings } = await gatewayForTest({ ingests: 0, admins: 0, workers: 0 });
      const port = await reservePort();
      const child = startCommand([command], { release, settings: { ...settings, PORT: port } });
      onTestFinished(async () => {
        child.signal("SIGTERM");
        await child.exited;
      });
      await waitFor(() => !child.isRunning() || isListening(port));
      expect(child.isRunning(), child.output()).toBe(!incompatible);
      if (incompatible)
        expect(await child.exited).toMatchObject({ code: 1, stderr: expect.stringContaining(incompatible) });
    },
  );

  test("today's migrate --status warns of downtime exactly when there is some", async () => {
    const { settings } = await gatewayForTest({ release, ingests: 0, admins: 0, workers: 0 });
    const { stderr } = await runCommand(["migrate", "--status"], { settings });
    expect(/(\w+) is incompatible with the earlier release/.exec(stderr)?.[1]).toBe(incompatible);
  });

  describeBackends("left running through the migration", (backend) => {
    test("ingest acknowledges nothing that is then lost", async () => {
      const old = await gatewayForTest({ release, backend, workers: 0 });
      const subscriber = await subscriberForTest();
      const source = await old.createSource();
      await old.createSubscription({ targetUrl: subscriber.url });
      await old.admins[0].stop();

      const answers = [];
      let isSending = true;
      const senders = Array.from({ length: 4 }, async () => {
        for (; isSending; await sleep(10)) answers.push(await old.send(source).catch(() => ({ status: 0 })));
      });
      const untilMoreAnswers = (count) => waitFor(() => answers.length >= count);
      try {
        await untilMoreAnswers(20);
        await runMigrate(old.settings);
        await untilMoreAnswers(answers.length + 20);
      } finally {
        isSending = false;
        await Promise.all(senders);
      }
      await gatewayForTest({ backend, database: { url: old.databaseUrl }, ingests: 0, admins: 0 });

      // A sender gives up on a 4xx, so a refusal has to be one that it tries again after.
      expect(answers.filter(({ status }) => status > 200 && status < 500)).toEqual([]);
      const acknowledged = answers.filter(({ status }) => status === 200).map(({ body }) => body.eventId);
      expect(acknowledged.length).toBeGreaterThanOrEqual(20);
      const arrived = () => new Set(subscriber.requests.map(({ eventId }) => eventId));
      await expect
        .poll(() => acknowledged.filter((id) => !arrived().has(id)), { timeout: 45_000 })
        .toEqual([]);
    });
  });
});
