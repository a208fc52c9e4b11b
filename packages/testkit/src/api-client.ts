import type { IncomingHttpHeaders } from "node:http";
import { request } from "undici";

export interface Answer<Body = unknown> {
  status: number;
  /** Names in lower case. */
  headers: IncomingHttpHeaders;
  /** The parsed JSON, or undefined for any other type. */
  body: Body;
  text: string;
  bytes: Buffer;
}

export interface HttpRequest {
  method?: string;
  /** Undefined leaves a header out. */
  headers?: Record<string, string | string[] | undefined> | undefined;
  /** A string or Buffer is sent as it is, anything else as JSON. */
  body?: unknown;
}

type Read = <Body = unknown>(path: string, headers?: HttpRequest["headers"]) => Promise<Answer<Body>>;
type Write = <Body = unknown>(
  path: string,
  body?: unknown,
  headers?: HttpRequest["headers"],
) => Promise<Answer<Body>>;

/** An error status is an answer like any other. Paths are whole, such as `/api/sources`. */
export interface ApiClient {
  get: Read;
  delete: Read;
  post: Write;
  put: Write;
  patch: Write;
}

export async function http<Body = unknown>(
  url: string,
  { method = "GET", headers, body }: HttpRequest = {},
): Promise<Answer<Body>> {
  const response = await request(url, { method, headers, body: body === undefined ? null : toBytes(body) });
  const bytes = Buffer.from(await response.body.arrayBuffer());
  const text = bytes.toString();
  const isJson =
    /^application\/(problem\+)?json/.test(String(response.headers["content-type"])) && text !== "";
  return {
    status: response.statusCode,
    headers: response.headers,
    body: isJson ? JSON.parse(text) : undefined,
    text,
    bytes,
  };
}

export function toBytes(body: unknown): Buffer {
  if (Buffer.isBuffer(body)) return body;
  return Buffer.from(typeof body === "string" ? body : JSON.stringify(body));
}

export function createApiClient(baseUrl: string, key?: string): ApiClient {
  const write =
    (method: string): Write =>
    (path, body, headers) =>
      http(baseUrl + path, {
        method,
        body,
        headers: {
          authorization: key && `Bearer ${key}`,
          "content-type": body === undefined ? undefined : "application/json",
          ...headers,
        },
      });
  const read =
    (method: string): Read =>
    (path, headers) =>
      write(method)(path, undefined, headers);
  return {
    get: read("GET"),
    delete: read("DELETE"),
    post: write("POST"),
    put: write("PUT"),
    patch: write("PATCH"),
  };
}
