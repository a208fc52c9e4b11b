// The ceiling: it verifies and forwards, and stores nothing.
import { SOURCE } from "../../load/payloads.ts";
import { createRawServer, isSigned, post, RECEIVE_PATH, type Receive, serve, setting } from "./shared.ts";

const targets = setting("TARGETS").split(",");
const server = createRawServer();

server.post<Receive>(RECEIVE_PATH, async (request, reply) => {
  if (!isSigned(request, SOURCE.secretKey)) return reply.code(401).send();
  const headers = { "x-external-id": String(request.headers["x-external-id"]) };
  await Promise.all(targets.map((target) => post(target, headers, request.body)));
  return { status: "RECEIVED" };
});

await serve(server);
