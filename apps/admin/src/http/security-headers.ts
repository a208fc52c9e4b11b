import type { FastifyInstance } from "fastify";

/** Right for data. A page replaces the policy with its own, and a static file the caching. */
const HEADERS = {
  "content-security-policy": "default-src 'none'; frame-ancestors 'none'; sandbox",
  "cache-control": "no-store",
  "cross-origin-resource-policy": "same-origin",
  // Under `no-referrer` a browser would blank the Origin header, which the cross-site check reads.
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "x-frame-options": "DENY",
};

export function setSecurityHeaders(app: FastifyInstance): void {
  app.addHook("onRequest", async (_request, reply) => {
    reply.headers(HEADERS);
  });
}
