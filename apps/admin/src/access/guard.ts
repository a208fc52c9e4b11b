import type { Role } from "@webhookflow/core/statuses";
import type { Authenticator, Caller } from "@webhookflow/runtime/authenticate";
import { Problem } from "@webhookflow/runtime/problem";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { isNavigation, isRead, mayUseCookie } from "./cross-site.ts";

export const SESSION_COOKIE = "webhookflow_session";

export type Access = Role | "public";

declare module "fastify" {
  interface FastifyContextConfig {
    /** The least that a caller must be. Unset: `viewer` to read, `admin` for any other method. */
    access?: Access;
    /** A browser that opens this route signed out is sent to the sign-in page. */
    redirectToSignIn?: boolean;
  }
  interface FastifyRequest {
    /** Set on every route that is not public. */
    caller: Caller;
  }
  interface FastifyInstance {
    authenticator: Authenticator;
  }
}

export function requiredAccess(method: string, config: { access?: Access } = {}): Access {
  return config.access ?? (isRead({ method }) ? "viewer" : "admin");
}

/** Guards every route added to `app` or below it, before its body is read. A route has to ask to be open. */
export function guardRoutes(app: FastifyInstance, authenticator: Authenticator): void {
  app.decorate("authenticator", authenticator);
  app.decorateRequest("caller");
  app.addHook("onRequest", async (request, reply) => {
    const { config } = request.routeOptions;
    const access = requiredAccess(request.method, config);
    if (access === "public") return;
    try {
      request.caller = await identifyCaller(request);
    } catch (error) {
      const signedOut = error instanceof Problem && error.status === 401;
      if (!(signedOut && config.redirectToSignIn && isNavigation(request))) throw error;
      return reply.redirect(`/?next=${encodeURIComponent(request.url)}`);
    }
    if (access === "admin" && request.caller.role !== "admin") {
      throw new Problem(403, "This needs an admin key. A viewer changes nothing and sees no secret.");
    }
  });
}

/** Adds the config to every route of a plugin that does not take one. */
export function configureRoutes(
  app: FastifyInstance,
  config: { access?: Access; redirectToSignIn?: boolean },
): void {
  app.addHook("onRoute", (route) => {
    route.config = { ...route.config, ...config };
  });
}

/** A long-lived answer calls this again now and then, so that revoking the key ends it. */
export async function identifyCaller(request: FastifyRequest): Promise<Caller> {
  const { authenticator } = request.server;
  const token = request.cookies[SESSION_COOKIE];
  // A proxy in front may add Basic credentials of its own, which say nothing of the session.
  if (!token || /^Bearer\b/i.test(request.headers.authorization ?? "")) return authenticator.byKey(request);
  if (!mayUseCookie(request)) {
    throw new Problem(
      403,
      "A session counts only in requests from the gateway's own pages. Send an API key.",
    );
  }
  return authenticator.bySession(token);
}
