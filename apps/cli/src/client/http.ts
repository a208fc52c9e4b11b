import http, { type IncomingHttpHeaders } from "node:http";
import https from "node:https";
import { namesProxy } from "@webhookflow/core/network/proxy";

export interface HttpRequest {
  method: string;
  /** Pairs of name and value. */
  headers: string[][];
  body?: Buffer | undefined;
  /** Fails when nothing has arrived for this long. */
  silenceMs?: number;
  signal?: AbortSignal;
}

export interface HttpResponse {
  status: number;
  headers: IncomingHttpHeaders;
  body: AsyncIterable<Buffer>;
}

export type Transport = (url: string, request: HttpRequest) => Promise<HttpResponse>;

/** A failure before the socket had connected, so that nothing was sent. */
export class NotConnected extends Error {}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Node's own client: loading undici and compiling its parser would take longer than the rest of a command. */
export function directTransport({ keepAlive }: { keepAlive: boolean }): Transport {
  const agents = { plain: new http.Agent({ keepAlive }), secure: new https.Agent({ keepAlive }) };
  return (url, { method, headers, body, silenceMs, signal }) =>
    new Promise((resolve, reject) => {
      const options = { method, signal, timeout: silenceMs };
      const request = url.startsWith("https:")
        ? https.request(url, { ...options, agent: agents.secure })
        : http.request(url, { ...options, agent: agents.plain });
      request.on("response", (response) =>
        resolve({ status: response.statusCode ?? 0, headers: response.headers, body: response }),
      );
      request.on("timeout", () => request.destroy(new Error("timed out")));
      let connected = false;
      request.on("socket", (socket) => {
        if (request.reusedSocket) connected = true;
        else
          socket.once("connect", () => {
            connected = true;
          });
      });
      request.on("error", (cause) =>
        reject(connected ? cause : new NotConnected("Not connected", { cause })),
      );
      for (const [name = "", value = ""] of headers) request.appendHeader(name, value);
      request.end(body);
    });
}

/** Goes through the environment's proxy, if there is one and the URL is not this machine's. */
export async function transportTo(baseUrl: string): Promise<Transport> {
  if (LOOPBACK.test(new URL(baseUrl).hostname) || !namesProxy(process.env)) {
    return directTransport({ keepAlive: true });
  }
  const { EnvHttpProxyAgent, request } = await import("undici");
  const dispatcher = new EnvHttpProxyAgent();
  return async (url, { headers, silenceMs, ...options }) => {
    const limits = { headersTimeout: silenceMs, bodyTimeout: silenceMs };
    const response = await request(url, { ...options, ...limits, headers: headers.flat(), dispatcher });
    return { status: response.statusCode, headers: response.headers, body: response.body };
  };
}
