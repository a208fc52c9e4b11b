import { createHmac, timingSafeEqual } from "node:crypto";
import Fastify, { type FastifyInstance, type FastifyRequest } from "fastify";
import { request } from "undici";

export type Receive = { Params: { source: string }; Body: Buffer };

export const RECEIVE_PATH = "/api/events/receive/:source";

/** The benchmark gives each rival its settings through the environment. */
export function setting(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set`);
  return value;
}

export function createRawServer(): FastifyInstance {
  const server = Fastify({ bodyLimit: 25 * 1024 * 1024 });
  server.removeAllContentTypeParsers();
  server.addContentTypeParser("*", { parseAs: "buffer" }, (_request, body, done) => done(null, body));
  return server;
}

export async function serve(server: FastifyInstance): Promise<void> {
  await server.listen({ host: "127.0.0.1", port: Number(setting("PORT")) });
}

export function isSigned({ headers, body }: FastifyRequest<Receive>, secret: string): boolean {
  const given = Buffer.from(String(headers["x-signature"]), "hex");
  const expected = createHmac("sha256", secret).update(body).digest();
  return given.length === expected.length && timingSafeEqual(given, expected);
}

export async function post(url: string, headers: Record<string, string>, body: Buffer): Promise<number> {
  const response = await request(url, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body,
  });
  await response.body.dump();
  return response.statusCode;
}
