import { z } from "zod";
import { newSourceSchema } from "./sources.ts";
import { signingSecretSchema } from "./subscription-fields.ts";

const DAY_SECONDS = 24 * 60 * 60;

const overlapSeconds = z
  .int()
  .min(0)
  .max(30 * DAY_SECONDS)
  .default(DAY_SECONDS)
  .describe("How long the replaced secret stays in force. 0 ends it at once.");

export const sourceRotationSchema = z
  .strictObject({ secretKey: newSourceSchema.shape.secretKey.nonoptional(), overlapSeconds })
  .meta({ id: "SourceRotation" });

export const subscriptionRotationSchema = z
  .strictObject({ secret: signingSecretSchema.optional().describe("Generated if left out."), overlapSeconds })
  .prefault({})
  .meta({ id: "SubscriptionRotation" });

export type SourceRotation = z.input<typeof sourceRotationSchema>;
export type SubscriptionRotation = z.input<typeof subscriptionRotationSchema>;
