import type { Page } from "@webhookflow/core/api/pagination";
import type { FastifyReply } from "fastify";

/** Sets the `Link` header and returns the items. The link is relative, so that it holds behind any proxy. */
export function linkPage<Item>(reply: FastifyReply, { items, nextCursor }: Page<Item>): Item[] {
  if (nextCursor !== null) {
    const { pathname, searchParams } = new URL(reply.request.url, "http://localhost");
    searchParams.set("cursor", nextCursor);
    reply.header("link", `<${pathname}?${searchParams}>; rel="next"`);
  }
  return items;
}
