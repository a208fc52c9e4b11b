import { once } from "node:events";
import { createServer } from "node:net";
import { createEgressPolicy } from "@webhookflow/core/network/egress";
import { onTestFinished } from "vitest";
import { createSender } from "../src/http/sender.ts";

/** `post(url, …)` through a sender that closes when the test ends. */
export function senderForTest(environment = {}, deny = []) {
  const sender = createSender(createEgressPolicy(deny, []), environment);
  onTestFinished(() => sender.close());
  const post = (url, { headers = [], body = Buffer.from("{}"), timeoutMs = 15_000, mayStart } = {}) =>
    sender.send({ url: new URL(url), headers, body }, timeoutMs, mayStart);
  return { sender, post };
}

/** A TCP server on loopback that closes when the test ends. */
export async function rawServer(onSocket, options = {}) {
  const sockets = [];
  const server = createServer({ noDelay: true, ...options }, (socket) => {
    sockets.push(socket.on("error", () => {}));
    onSocket(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  const { port } = server.address();
  return { port, url: `http://127.0.0.1:${port}/`, sockets };
}

/** Answers each request, whose body is `{}`, with these very bytes. */
export function answering(bytes, { close = false } = {}) {
  return rawServer((socket) =>
    socket.on("data", (data) => {
      if (data.toString().endsWith("{}")) socket[close ? "end" : "write"](bytes, "latin1");
    }),
  );
}
