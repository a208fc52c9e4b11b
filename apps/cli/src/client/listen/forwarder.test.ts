import { once } from "node:events";
import { Agent, createServer } from "node:http";
import { Socket } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { createForwarder } from "./forwarder.ts";

vi.mock("../terminal.ts");

test("an event is sent again after any failure to connect", async () => {
  const handler = createServer((_request, response) => response.writeHead(204).end());
  await once(handler.listen(0, "127.0.0.1"), "listening");
  const connect = vi.spyOn(Agent.prototype, "createConnection").mockImplementationOnce(() => {
    const socket = Object.assign(new Socket(), { connecting: true });
    setImmediate(() => socket.destroy(Object.assign(new Error("connect"), { code: "ETIMEDOUT" })));
    return socket;
  });
  onTestFinished(() => {
    connect.mockRestore();
    handler.close();
  });

  const forwarder = createForwarder(`http://127.0.0.1:${handler.address().port}/`, 5);

  expect(await forwarder.forward(Buffer.from("{}"), async () => [])).toMatchObject({ responseStatus: 204 });
  expect(connect).toHaveBeenCalledTimes(2);
});
