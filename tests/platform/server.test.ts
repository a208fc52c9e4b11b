import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { createLogger } from "@webhookflow/runtime/logger";
import { createServer } from "@webhookflow/runtime/server";
import { http } from "@webhookflow/testkit/api-client";
import { runCommand } from "@webhookflow/testkit/command";
import { isListening } from "@webhookflow/testkit/ports";
import { startTestPostgres } from "@webhookflow/testkit/postgres";
import { startTestRedis } from "@webhookflow/testkit/redis";
import { describeWith, gatewayForTest, useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { describe, expect, onTestFinished, test } from "vitest";

test("liveness fails, and says why, when the process reports a fault", async () => {
  const faults = [null, "The worker's poll loop has stopped."];
  const services = {
    settings: { requestTimeoutMs: 1000 },
    logger: createLogger({ logLevel: "silent" }, "worker"),
  };
  const server = createServer(services, () => faults.shift());
  onTestFinished(() => server.close());

  expect((await server.inject("/health/live")).statusCode).toBe(200);
  const stuck = await server.inject("/health/live");
  expect([stuck.statusCode, stuck.json().reason]).toEqual([503, "The worker's poll loop has stopped."]);
});

describe("a service's HTTP server", () => {
  const gateway = useGateway({ admins: 0, workers: 0, settings: { REQUEST_TIMEOUT_MS: 2000 } });

  function sendRaw(request) {
    const socket = connect(gateway.ingests[0].port, "127.0.0.1");
    socket.write(request);
    return socket;
  }

  test.each([
    ["an unknown route", 404, "GET /nothing?token=hunter2 HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n"],
    [
      "a malformed URL",
      400,
      "POST /api/events/receive/%zz?token=hunter2 HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n",
    ],
    ["text that is not HTTP", 400, "hunter2\r\n\r\n"],
    ["headers that are too large", 431, `GET / HTTP/1.1\r\nHost: x\r\nX: ${"hunter2".repeat(2500)}\r\n\r\n`],
    ["a request that never ends", 408, "POST /api/events/receive/slow HTTP/1.1\r\nHost: x\r\n"],
  ])("answers %s with a %i problem document", async (_name, status, request) => {
    const answer = await text(sendRaw(request));

    const [head, body] = answer.split("\r\n\r\n");
    expect(head).toMatch(new RegExp(`^HTTP/1.1 ${status} .*content-type: application/problem\\+json`, "is"));
    expect(JSON.parse(body)).toMatchObject({ status, title: expect.any(String), detail: expect.any(String) });
    expect(answer + gateway.logs()).not.toContain("hunter2");
  });

  test("a taken port gets a clear message", async () => {
    const { port, settings } = gateway.ingests[0];
    expect(await runCommand(["worker"], { settings })).toMatchObject({
      code: 1,
      stderr: `Port ${port} on 127.0.0.1 is already in use. Stop the program that has it, or set PORT to another.\n`,
    });
  });

  test("a wrong database password gets a clear message that does not repeat it", async () => {
    const DATABASE_URL = Object.assign(new URL(gateway.databaseUrl), { password: "hunter2" }).href;
    const { code, stdout, stderr } = await runCommand(["ingest"], {
      settings: { ...gateway.settings, DATABASE_URL },
    });
    expect(code).toBe(1);
    expect(stderr).toMatch(/DATABASE_URL: password authentication failed/);
    expect(stdout + stderr).not.toContain("hunter2");
  });

  test("on SIGTERM it answers the request under way, closes idle connections and exits 0", async () => {
    const [ingest] = gateway.ingests;
    const live = "GET /health/live HTTP/1.1\r\nHost: x\r\n";
    const [idle, busy] = [sendRaw(`${live}\r\n`), sendRaw(`${live}\r\n${live}`)];
    await Promise.all([once(idle, "data"), once(busy, "data")]);
    const answer = text(busy);

    const exit = ingest.stop();
    await waitFor(async () => !(await isListening(ingest.port)));
    busy.write("\r\n");

    expect(await answer).toMatch(/^HTTP\/1.1 200 .*connection: close/is);
    expect((await exit).code).toBe(0);
  });
});

describeWith(["redis-server"], "/health/ready", () => {
  test("says which part is missing, and recovers with no restart", async () => {
    const [postgres, redis] = await Promise.all([startTestPostgres(), startTestRedis()]);
    onTestFinished(() => Promise.all([postgres.close(), redis.close()]));
    const { ingests, workers } = await gatewayForTest({ postgres, redis, admins: 0 });
    const [ingest, worker] = [...ingests, ...workers];
    const expectReadiness = ({ url }, status, body) =>
      expect.poll(() => http(`${url}/health/ready`), { timeout: 45_000 }).toMatchObject({ status, body });

    await redis.kill();
    await expectReadiness(ingest, 200, { status: "degraded", database: "up", queue: "down" });
    await expectReadiness(worker, 200, { status: "degraded", database: "up", queue: "down" });

    await Promise.all([redis.start(), postgres.kill()]);
    await expectReadiness(ingest, 503, { status: "unavailable", database: "down", queue: "up" });
    expect((await http(`${ingest.url}/health/live`)).status).toBe(200);

    await postgres.start();
    for (const service of [ingest, worker]) await expectReadiness(service, 200, { status: "ready" });
  });
});
