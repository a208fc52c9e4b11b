import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { connect } from "node:net";
import { createCertificate } from "@webhookflow/testkit/certificate";
import { createScratchFolder } from "@webhookflow/testkit/scratch-folder";
import { describeWith, useGateway } from "@webhookflow/testkit/vitest/suites";
import { expect, onTestFinished, test } from "vitest";
import { scenario } from "../delivery/scenario.ts";

const gateway = useGateway({ workers: 0 });

async function workerWith(settings) {
  const worker = await gateway.addProcess("worker", settings);
  onTestFinished(worker.stop);
}

/** Counts connections, to show that none was made. */
async function listening(server) {
  const sockets = [];
  server.on("connection", (socket) => sockets.push(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(close);
  return { port: server.address().port, sockets, close };
}

async function attemptTo(targetUrl, status) {
  const { send } = await scenario(gateway, 200, { targetUrl, maxRetries: 0 });
  return (await gateway.waitForEvent(await send(), status)).deliveryLogs[0];
}

const answers200 = (_request, response) => response.end();

test("a denied address gets no connection, as a literal or from DNS, and the error names the setting", async () => {
  await workerWith({ EGRESS_DENY: "loopback" });
  const { port, sockets } = await listening(createServer(answers200));

  for (const host of ["127.0.0.1", "localhost", "2130706433", "[::ffff:127.0.0.1]"]) {
    expect((await attemptTo(`http://${host}:${port}`, "FAILED")).error).toContain("EGRESS_DENY");
  }
  expect(sockets).toEqual([]);
});

test("EGRESS_ALLOW makes an exception", async () => {
  await workerWith({ EGRESS_DENY: "loopback,private", EGRESS_ALLOW: "127.0.0.1/32" });
  const { port } = await listening(createServer(answers200));
  for (const host of ["127.0.0.1", "localhost"]) {
    expect((await attemptTo(`http://${host}:${port}`, "DELIVERED")).success).toBe(true);
  }
});

describeWith(["openssl"], "TLS", () => {
  async function tlsSubscriber() {
    const folder = createScratchFolder("certificate");
    onTestFinished(folder.remove);
    const { keyFile, certFile } = createCertificate(folder.path);
    const server = createTlsServer({ key: readFileSync(keyFile), cert: readFileSync(certFile) }, answers200);
    return { certFile, ...(await listening(server)) };
  }

  test("a private authority, HTTPS_PROXY and NO_PROXY work, and a proxy that is down is never bypassed", async () => {
    const [proxied, exempt] = [await tlsSubscriber(), await tlsSubscriber()];
    const tunnels = [];
    const proxy = await listening(
      createServer().on("connect", (request, client) => {
        tunnels.push(request.url);
        const upstream = connect(proxied.port, "127.0.0.1", () => client.write("HTTP/1.1 200 OK\r\n\r\n"));
        for (const socket of [client, upstream]) socket.on("error", () => {});
        client
          .on("close", () => upstream.destroy())
          .pipe(upstream)
          .pipe(client);
      }),
    );
    await workerWith({
      NODE_EXTRA_CA_CERTS: proxied.certFile,
      HTTPS_PROXY: `http://127.0.0.1:${proxy.port}`,
      NO_PROXY: `127.0.0.1:${exempt.port}`,
    });

    await attemptTo(`https://localhost:${proxied.port}`, "DELIVERED");
    const untrusted = await attemptTo(`https://127.0.0.1:${exempt.port}`, "FAILED");

    expect(tunnels).toEqual([`localhost:${proxied.port}`]);
    expect(untrusted.error).toContain("NODE_EXTRA_CA_CERTS");

    proxy.close();
    const log = await attemptTo(`https://localhost:${proxied.port}`, "FAILED");
    expect(log.error).toContain(`127.0.0.1:${proxy.port}`);
    expect(proxied.sockets).toHaveLength(1);
  });
});
