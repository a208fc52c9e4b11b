import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { createEgressPolicy } from "@webhookflow/core/network/egress";
import { expect, test } from "vitest";
import { createSender, noAnswer } from "./sender.ts";

test("a request that is withdrawn at the last moment writes nothing", async () => {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const sender = createSender(createEgressPolicy([], []));
  const url = new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  const connected = once(server, "connection");

  const answer = await sender.send({ url, headers: [], body: Buffer.from("{}") }, 10_000, () => false);

  await sender.close();
  const [socket] = await connected;
  expect(answer).toEqual(noAnswer("The request was withdrawn"));
  expect(await socket.toArray()).toEqual([]);
  server.close();
});
