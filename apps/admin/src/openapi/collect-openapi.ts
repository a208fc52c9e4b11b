import swagger from "@fastify/swagger";
import { problemSchema } from "@webhookflow/core/api/problem";
import { version } from "@webhookflow/runtime/package-files";
import type { FastifyInstance, FastifySchema, RouteOptions } from "fastify";
import { jsonSchemaTransform, jsonSchemaTransformObject } from "fastify-type-provider-zod";
import { requiredAccess } from "../access/guard.ts";
import { OUTSIDE_PATHS } from "./outside-paths.ts";
import { tidyComponents } from "./tidy-components.ts";

const DESCRIPTION = `Sources send events. Subscriptions match them. Each match is a delivery, and each try is an attempt.

Lists come newest first. When there is more, the \`Link\` header holds the next page's URL. Errors are RFC 9457 \
problem documents. Times are ISO 8601, in UTC.`;

const PROBLEM_RESPONSE = {
  description: "A refusal or a failure, with its cause.",
  content: { "application/problem+json": { schema: problemSchema } },
};

/** After this, `app.swagger()` describes every route added to `app` or below it. */
export async function collectOpenApi(app: FastifyInstance): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: {
        title: "WebhookFlow",
        version,
        description: DESCRIPTION,
        license: { name: "MIT", identifier: "MIT" },
      },
      components: {
        securitySchemes: { apiKey: { type: "http", scheme: "bearer", description: "An API key." } },
      },
      security: [{ apiKey: [] }],
      paths: OUTSIDE_PATHS,
    },
    transform: (route) => jsonSchemaTransform({ ...route, schema: complete(route.schema, route.route) }),
    transformObject: (document) => tidyComponents(jsonSchemaTransformObject(document)),
  });
}

/** Adds what is true of every route. One with no `operationId` is a page or a file, and is left out. */
function complete(schema: FastifySchema | undefined, { method, config }: RouteOptions): FastifySchema {
  if (!schema?.operationId) return { hide: true };
  const access = requiredAccess(String(method), config);
  return {
    ...schema,
    ...(access === "public" ? { security: [] } : { "x-required-role": access }),
    response: { ...Object(schema.response), default: PROBLEM_RESPONSE },
  };
}
