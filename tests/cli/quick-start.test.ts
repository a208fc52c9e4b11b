import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "@webhookflow/runtime/package-files";
import { startChild } from "@webhookflow/testkit/child";
import { createGatewayClient } from "@webhookflow/testkit/gateway-client";
import { reservePort } from "@webhookflow/testkit/ports";
import { createScratchFolder } from "@webhookflow/testkit/scratch-folder";
import { sharedServers } from "@webhookflow/testkit/shared-servers";
import { describeBackends, subscriberForTest } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished, test } from "vitest";

const read = (path) => readFileSync(join(packageRoot, path), "utf8");

/** A clone that is already built, so its build step is empty, and whose examples use a free port. */
function layOutClone(folder, subscriberPort) {
  for (const name of ["scripts", "examples"]) mkdirSync(join(folder, name));
  symlinkSync(join(packageRoot, "bin"), join(folder, "bin"));
  writeFileSync(join(folder, "package.json"), read("package.json"));
  writeFileSync(join(folder, "scripts/build.js"), "");
  for (const name of readdirSync(join(packageRoot, "examples"))) {
    writeFileSync(
      join(folder, "examples", name),
      read(`examples/${name}`).replaceAll("4000", subscriberPort),
    );
  }
}

describeBackends("the README's quick start", (backend) => {
  test("delivers a signed webhook, and start suggests the same commands", async () => {
    const [, quickStart] = /^## Quick start\n(.*?)(?=^## |$(?!.))/ms.exec(read("README.md"));
    const [firstTerminal, secondTerminal, shown] = [...quickStart.matchAll(/^```\w+\n(.*?)^```/gms)].map(
      ([, code]) => code,
    );
    const folder = createScratchFolder("quick-start");
    onTestFinished(folder.remove);
    layOutClone(folder.path, await reservePort());
    const { PATH, HOME } = process.env;
    const port = await reservePort();
    const REDIS_URL = backend === "redis" ? sharedServers().redisUrl : undefined;

    const gateway = startChild("sh", ["-ec", firstTerminal], {
      cwd: folder.path,
      env: { PATH, HOME, PORT: String(port), REDIS_URL, npm_config_update_notifier: "false" },
      detached: true,
    });
    onTestFinished(async () => {
      if (gateway.isRunning()) process.kill(-gateway.pid, "SIGINT");
      await gateway.exited;
    });
    await waitFor(() => gateway.stdout().includes("--wait") || !gateway.isRunning(), { timeoutMs: 100_000 });
    expect(gateway.output().replaceAll(`${packageRoot}/`, "").replace(/^ +/gm, "")).toContain(secondTerminal);

    const { code, stdout, stderr } = await startChild(
      "sh",
      ["-ec", `trap 'kill $!' EXIT\n${secondTerminal}`],
      {
        cwd: folder.path,
        env: { PATH, HOME },
      },
    ).exited;

    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    expect(stdout).toContain(shown);
    expect(stdout).toMatch(/Received order\.created from shop: \{"orderId"/);

    const url = `http://127.0.0.1:${port}`;
    const adminKey = readFileSync(join(folder.path, ".webhookflow/admin.key"), "utf8").trim();
    const client = createGatewayClient({ ingestUrl: url, adminUrl: url, adminKey });
    const subscriber = await subscriberForTest();
    const { secret } = await client.createSubscription({ targetUrl: subscriber.url });
    expect((await client.send({ name: "shop", secretKey: "change-me" })).status).toBe(200);
    const [{ body, headers }] = await subscriber.waitForRequests(1);
    expect(new Webhook(secret).verify(body, headers)).toEqual({ amount: 100 });
    expect((await client.api.get("/api/system")).body.queue.backend).toBe(backend);
  });
});
