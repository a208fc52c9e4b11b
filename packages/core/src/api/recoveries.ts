import { z } from "zod";
import { checkTimeRange, idSchema, instantSchema, timeInputSchema } from "./fields.ts";

export const recoveryInputSchema = z
  .strictObject({
    from: timeInputSchema.describe("Only events received at or after this time."),
    to: timeInputSchema.describe("Only events received before this time."),
  })
  .partial()
  .superRefine(checkTimeRange)
  .meta({ id: "NewRecovery" });

export const recoverySchema = z
  .object({
    id: idSchema,
    subscriptionId: idSchema,
    status: z.enum(["RUNNING", "COMPLETED"]).describe("`RUNNING` until each delivery has had its attempt."),
    waitingFor: z
      .enum(["paused", "circuitBreaker", "ordered"])
      .nullable()
      .describe(
        "What keeps it from going on. `ordered`: the first delivery, or that of each key that is left, waits for a retry.",
      ),
    from: instantSchema.nullable(),
    to: instantSchema.nullable(),
    total: z.int().describe("The sum of the five counts that follow."),
    pending: z.int().describe("Yet to have their attempt."),
    delivered: z.int(),
    retrying: z.int().describe("Failed again, and went back to their retry schedule."),
    failed: z.int().describe("Failed again, with no retry left."),
    skipped: z.int().describe("Skipped by a transform, cancelled, or no longer stored."),
    counting: z.boolean().describe("It is still finding deliveries, so `total` may grow."),
    createdAt: instantSchema,
    finishedAt: instantSchema.nullable(),
  })
  .meta({ id: "Recovery" });

export const startedRecoverySchema = recoverySchema
  .extend({ warnings: z.array(z.string()) })
  .meta({ id: "StartedRecovery" });

export type RecoveryRange = z.output<typeof recoveryInputSchema>;
export type RecoveryView = z.output<typeof recoverySchema>;
export type StartedRecovery = z.output<typeof startedRecoverySchema>;
