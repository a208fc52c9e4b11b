import { checkInput } from "@webhookflow/core/api/field-errors";
import type { FastifyInstance } from "fastify";
import { serializerCompiler, type ZodTypeProvider } from "fastify-type-provider-zod";
import { z } from "zod";
import type { Api } from "./api.ts";
import { invalid } from "./problems.ts";

const nothing = z.strictObject({});

/** Checks requests against the routes' zod schemas. Where a route has none, it takes no query or body. */
export function useZodSchemas(app: FastifyInstance): Api {
  app.setValidatorCompiler<z.ZodType>(({ schema, httpPart }) => (input) => {
    const checked = checkInput(schema, input ?? {}, httpPart);
    return checked.errors ? { error: invalid(checked.errors) } : checked;
  });
  app.setSerializerCompiler(serializerCompiler);
  app.addHook("preValidation", async ({ routeOptions: { schema }, query, body }) => {
    for (const input of [schema?.querystring ? {} : query, schema?.body ? {} : body]) {
      const { errors } = checkInput(nothing, input ?? {});
      if (errors) throw invalid(errors);
    }
  });
  return app.withTypeProvider<ZodTypeProvider>();
}
