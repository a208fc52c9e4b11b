import { z } from "zod";
import { ROLES } from "../statuses.ts";
import { idSchema, instantSchema, labelSchema } from "./fields.ts";

/** The name under which the key from the settings acts. No stored key may take it. */
export const SETTINGS_KEY_NAME = "ADMIN_API_KEY";

export const roleSchema = z.enum(ROLES).meta({ id: "Role" });

export const newApiKeySchema = z
  .strictObject({
    name: labelSchema
      .refine((name) => name.toUpperCase() !== SETTINGS_KEY_NAME, "is reserved for the key in the settings")
      .describe("Who or what uses it. The audit log shows this name."),
    role: roleSchema,
  })
  .meta({ id: "NewApiKey" });

export const apiKeySchema = z
  .object({
    id: idSchema,
    name: z.string(),
    role: roleSchema,
    prefix: z.string().describe("The key's first characters."),
    createdAt: instantSchema,
    lastUsedAt: instantSchema.nullable().describe("To the minute."),
  })
  .meta({ id: "ApiKey" });

export const createdApiKeySchema = apiKeySchema
  .extend({ key: z.string().describe("Shown this once.") })
  .meta({ id: "CreatedApiKey" });

export const sessionSchema = z
  .object({ name: z.string().describe("The key's name."), role: roleSchema })
  .meta({ id: "Session" });

export type ApiKeyView = z.output<typeof apiKeySchema>;
