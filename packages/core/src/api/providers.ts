import { z } from "zod";

const providerOptionSchema = z
  .object({
    name: z.string(),
    type: z
      .enum(["string", "integer", "number", "choice", "list"])
      .describe("A `list` is an array of strings."),
    description: z.string(),
    choices: z.array(z.string()).nullable(),
    default: z.union([z.string(), z.number(), z.array(z.string())]).nullable(),
    secret: z.boolean().describe("Masked when read."),
  })
  .meta({ id: "ProviderOption" });

export const providerSchema = z
  .object({
    name: z.string().describe("The value for a source's `provider`."),
    label: z.string(),
    secret: z
      .object({ label: z.string(), hint: z.string() })
      .nullable()
      .describe("What goes in `secretKey`, and where it is found. Null when none is needed."),
    options: z.array(providerOptionSchema),
    eventTypeFrom: z.string().describe("Where the event type is found, in words."),
    externalIdFrom: z.string().nullable().describe("Null when nothing is deduplicated."),
    handshake: z.boolean().describe("Whether the gateway answers a set-up check from this provider."),
  })
  .meta({ id: "Provider" });

export type OptionDescription = z.output<typeof providerOptionSchema>;
export type ProviderDescription = z.output<typeof providerSchema>;
