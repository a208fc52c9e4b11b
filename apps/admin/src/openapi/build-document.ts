import type { Services } from "@webhookflow/runtime/services";
import Fastify from "fastify";
import { apiRoutes } from "../api-routes.ts";
import { collectOpenApi } from "./collect-openapi.ts";

/** The document that /openapi.json serves, with no database or queue: no handler runs, so none is needed. */
export async function buildOpenApiDocument(): Promise<object> {
  const app = Fastify();
  await collectOpenApi(app);
  await app.register(apiRoutes, { services: { settings: { maxBodyBytes: 0 } } as Services });
  await app.ready();
  return app.swagger();
}
