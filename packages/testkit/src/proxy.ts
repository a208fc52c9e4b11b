import { once } from "node:events";
import { readFileSync } from "node:fs";
import http, { type IncomingMessage, type ServerResponse } from "node:http";
import https from "node:https";
import { type AddressInfo, connect, type Socket } from "node:net";
import type { Certificate } from "./certificate.ts";

export interface TestProxy {
  port: number;
  /** Each as its request line starts: `POST http://host/path` or `CONNECT host:443`. */
  requests: string[];
  close(): void;
}

export interface ProxyOptions {
  /** The loopback port that every request is passed to, whatever host it names. */
  upstreamPort: number;
  /** `user:password`, without which the answer is 407. */
  credentials?: string;
  /** Answers every request with this status. */
  refuseWith?: number;
  /** Makes it an https proxy. */
  certificate?: Certificate;
}

/** An HTTP proxy that forwards and tunnels. */
export async function startProxy(options: ProxyOptions): Promise<TestProxy> {
  const { upstreamPort, credentials, refuseWith, certificate } = options;
  const requests: string[] = [];
  const sockets: Socket[] = [];

  function refusalOf({ method, url, headers }: IncomingMessage): number | undefined {
    requests.push(`${method} ${url}`);
    const expected = credentials && `Basic ${Buffer.from(credentials).toString("base64")}`;
    return headers["proxy-authorization"] === expected ? refuseWith : 407;
  }

  function forward(request: IncomingMessage, response: ServerResponse): void {
    const refusal = refusalOf(request);
    if (refusal) {
      response.writeHead(refusal).end("The proxy says no");
      return;
    }
    const { pathname, search } = new URL(request.url ?? "");
    const { "proxy-authorization": _, ...headers } = request.headers;
    const onward = { host: "127.0.0.1", port: upstreamPort, path: pathname + search, agent: false };
    const upstream = http.request({ ...onward, method: request.method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    request.pipe(upstream).on("error", () => response.destroy());
  }

  function tunnel(request: IncomingMessage, client: Socket): void {
    const refusal = refusalOf(request);
    client.on("error", () => {}).write(`HTTP/1.1 ${refusal ?? 200} Said\r\n\r\n`);
    if (refusal) return;
    const upstream = connect(upstreamPort, "127.0.0.1").on("error", () => client.destroy());
    sockets.push(upstream);
    client.pipe(upstream).pipe(client);
  }

  const server = certificate
    ? https.createServer({ key: readFileSync(certificate.keyFile), cert: readFileSync(certificate.certFile) })
    : http.createServer();
  server.on("request", forward).on("connect", tunnel);
  server.on("connection", (socket: Socket) => sockets.push(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    requests,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
