import type { FastifyRequest } from "fastify";

export function isRead({ method }: Pick<FastifyRequest, "method">): boolean {
  return method === "GET" || method === "HEAD";
}

export function isNavigation(request: FastifyRequest): boolean {
  return isRead(request) && (request.headers.accept ?? "").includes("text/html");
}

/**
 * Whether the session cookie may count. `SameSite` is not enough: to a browser another port or a sibling
 * subdomain is the same site. So a change must show that it comes from this very origin.
 */
export function mayUseCookie(request: FastifyRequest): boolean {
  const { origin, "sec-fetch-site": site, "sec-fetch-dest": destination } = request.headers;
  if (site)
    return site === "same-origin" || (isRead(request) && (site === "none" || destination === "document"));
  // Over plain HTTP, other than to localhost, browsers send only Origin.
  if (origin) return URL.canParse(origin) && new URL(origin).host === request.host;
  return isRead(request);
}
