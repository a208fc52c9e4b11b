import swaggerUi from "@fastify/swagger-ui";
import type { FastifyInstance } from "fastify";
import { configureRoutes } from "../access/guard.ts";
import { BUNDLED_TOOL_POLICY } from "./policies.ts";

export async function referencePages(app: FastifyInstance): Promise<void> {
  configureRoutes(app, { access: "public" });
  app.get("/openapi.json", async () => app.swagger());
  await app.register(swaggerUi, {
    routePrefix: "/docs",
    staticCSP: BUNDLED_TOOL_POLICY,
    theme: { title: "WebhookFlow API" },
    // The default layout has a badge that sends the document's address to a validator on the internet.
    uiConfig: { layout: "BaseLayout", validatorUrl: null, deepLinking: true },
  });
}
