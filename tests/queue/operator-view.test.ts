import { http } from "@webhookflow/testkit/api-client";
import { runCommand } from "@webhookflow/testkit/command";
import { startTestRedis } from "@webhookflow/testkit/redis";
import { describeWith, gatewayForTest } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { expect, test } from "vitest";
import { closedLater } from "./watched-queue.ts";

describeWith(["redis-server"], "a bypassed queue", () => {
  test("shows in the API, doctor, the metrics and Bull Board, and clears from them", async (context) => {
    const redis = await closedLater(context, startTestRedis());
    await redis.command(..."ACL SETUSER app on >secret ~{webhookflow:* +@all -@dangerous".split(" "));
    const gateway = await gatewayForTest({
      redis: { url: redis.url.replace("//", "//app:secret@") },
      ingests: 0,
    });
    const headers = { authorization: `Bearer ${gateway.adminKey}` };
    const ask = (path, method) => http(`${gateway.adminUrl}${path}`, { method, headers });
    const readQueue = async () => (await ask("/api/system")).body.queue;
    const board = "/admin/queues/api/queues";
    await waitFor(async () => (await readQueue()).bypassReason === null);

    await redis.command("CONFIG", "SET", "maxmemory", 1);
    await waitFor(async () => (await readQueue()).bypassReason?.includes("maxmemory"));
    await waitFor(async () => (await readQueue()).reachable);
    expect((await ask("/metrics")).text).toMatch(/^webhookflow_queue_bypassed 1$/m);
    const remote = { WEBHOOKFLOW_URL: gateway.adminUrl, WEBHOOKFLOW_API_KEY: gateway.adminKey };
    for (const settings of [remote, gateway.settings]) {
      const { code, stdout } = await runCommand(["doctor"], { settings });
      expect([code, stdout]).toEqual([
        1,
        expect.stringMatching(/^failed +queue +It is bypassed.*maxmemory/m),
      ]);
    }

    await redis.command("CONFIG", "SET", "maxmemory", 0);
    redis.signal("SIGSTOP");
    expect((await ask(board)).status).toBe(503);
    expect((await gateway.workers[0].stop()).code).toBe(0);
    redis.signal("SIGCONT");
    await waitFor(async () => (await readQueue()).bypassReason === null);
    expect((await ask("/metrics")).text).toMatch(/^webhookflow_queue_bypassed 0$/m);
    expect((await ask(`${board}?activeQueue=deliveries`)).status).toBe(200);

    await ask(`${board}/deliveries/pause`, "PUT");
    await waitFor(async () => (await readQueue()).bypassReason?.includes("paused"));
    await ask(`${board}/deliveries/resume`, "PUT");
    await waitFor(async () => (await readQueue()).bypassReason === null);
    expect(gateway.logs()).not.toContain("secret@");
  });
});
