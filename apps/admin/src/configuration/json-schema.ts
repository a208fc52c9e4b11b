import { configurationSchema, declaredSourceSchema } from "@webhookflow/core/api/configuration";
import { sourceNameSchema } from "@webhookflow/core/api/sources";
import { PROVIDER_NAMES } from "@webhookflow/providers/catalog";
import { sourceOptions } from "@webhookflow/providers/options";
import { z } from "zod";

const reference = z
  .string()
  .regex(/\$\{\w+\}/)
  .describe("Text with a reference to an environment variable.");

/** For editors. It is the API's schema, with the providers and their options spelled out. */
export function configurationJsonSchema(): object {
  const options = Object.entries(sourceOptions.shape).map(([name, option]) => {
    const { description } = option.unwrap();
    // A reference gives text, which is never taken for a number.
    const references = option.unwrap() instanceof z.ZodNumber ? [] : [reference];
    return [
      name,
      z
        .union([option.unwrap(), ...references, z.null()])
        .meta({ description })
        .optional(),
    ];
  });
  const source = declaredSourceSchema.extend({
    provider: z.enum(PROVIDER_NAMES).describe("The signature scheme; `generic` by default.").optional(),
    options: z.strictObject(Object.fromEntries(options)).describe("The provider's options.").optional(),
  });
  const file = configurationSchema
    .extend({ sources: z.record(sourceNameSchema, source).nullable().describe("By name.").optional() })
    .meta({ title: "WebhookFlow configuration", description: "The file that `webhookflow apply` reads." });
  return z.toJSONSchema(file, { io: "input", target: "draft-7" });
}
