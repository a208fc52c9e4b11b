// Prints each webhook that it gets, and answers 200. Run: node subscriber.js [port]
// A real subscriber first checks `webhook-signature`, with any Standard Webhooks library.
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

const port = Number(process.argv[2] ?? 4000);

/** A sender's text could otherwise send escape sequences to this terminal. */
const printable = (line) => line.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");

const server = createServer(async (request, response) => {
  const body = await text(request).catch(() => "(the request broke off)");
  const { "x-webhookflow-event": type, "x-webhookflow-source": source } = request.headers;
  console.log(printable(`Received ${type} from ${source}: ${body}`));
  response.end();
});

server.on("error", (error) => {
  console.error(`Cannot listen on port ${port} (${error.code}). Is the subscriber already running?`);
  process.exitCode = 1;
});
server.listen(port, "127.0.0.1", () => console.log(`Subscriber listening on http://127.0.0.1:${port}`));
