import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { createCertificate } from "@webhookflow/testkit/certificate";
import { runCommand } from "@webhookflow/testkit/command";
import { startProxy } from "@webhookflow/testkit/proxy";
import { createScratchFolder } from "@webhookflow/testkit/scratch-folder";
import { describeWith, subscriberForTest, useGateway } from "@webhookflow/testkit/vitest/suites";
import { expect, onTestFinished, test } from "vitest";
import { scenario } from "./scenario.ts";

const gateway = useGateway({ workers: 0 });

async function attemptTo(targetUrl, status) {
  const { send } = await scenario(gateway, 200, { targetUrl, maxRetries: 0 });
  return (await gateway.waitForEvent(await send(), status)).deliveryLogs[0];
}

test.each(["worker", "start", "doctor"])(
  "%s refuses a proxy that cannot be used, and shows no password",
  async (name) => {
    const settings = { ...gateway.settings, https_proxy: "socks4://me:hunter2@127.0.0.1:1" };
    const { code, stdout, stderr } = await runCommand([name], { settings });
    expect(code).toBe(1);
    expect(stdout + stderr).toContain("https_proxy cannot be used");
    expect(stdout + stderr).not.toMatch(/hunter2|Ready|\n +at /);
  },
);

describeWith(["openssl"], "an https proxy", () => {
  test("forwards http and tunnels https, for the worker and the command line", async () => {
    const folder = createScratchFolder("certificate");
    onTestFinished(folder.remove);
    const certificate = createCertificate(folder.path);
    const resumed = [];
    const keys = { key: readFileSync(certificate.keyFile), cert: readFileSync(certificate.certFile) };
    const secure = createServer(keys, ({ socket }, response) => {
      resumed.push(socket.isSessionReused());
      response.setHeader("connection", "close").end("[]");
    });
    await once(secure.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void secure.close());
    const credentials = "me:p@ss";
    const forwarding = await startProxy({
      upstreamPort: (await subscriberForTest()).port,
      certificate,
      credentials,
    });
    const tunnelling = await startProxy({ upstreamPort: secure.address().port, certificate, credentials });
    for (const proxy of [forwarding, tunnelling]) onTestFinished(proxy.close);
    const settings = {
      NODE_EXTRA_CA_CERTS: certificate.certFile,
      ALL_PROXY: `https://me:p%40ss@localhost:${forwarding.port}`,
      https_proxy: `https://me:p%40ss@127.0.0.1:${tunnelling.port}`,
    };
    onTestFinished((await gateway.addProcess("worker", settings)).stop);

    await attemptTo("http://localhost:1/hook", "DELIVERED");
    await attemptTo("https://localhost:1/hook", "DELIVERED");
    await attemptTo("https://localhost:1/hook", "DELIVERED");
    const impostor = await attemptTo("https://127.0.0.9:1/hook", "FAILED");
    const command = await gateway.run(["events"], {
      settings: { ...settings, WEBHOOKFLOW_URL: "https://gateway.localhost:1" },
    });

    expect(forwarding.requests).toEqual(["POST http://localhost:1/hook"]);
    expect(tunnelling.requests.slice(0, 2)).toEqual(Array(2).fill("CONNECT localhost:1"));
    expect(resumed).toEqual([false, true, false]);
    expect(impostor.error).toContain("The subscriber's certificate is for another host name");
    expect(command).toMatchObject({ code: 0 });
  });
});
