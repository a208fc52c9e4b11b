import { z } from "zod";
import { instantSchema } from "./fields.ts";

export const migrationSchema = z
  .object({
    name: z.string(),
    state: z
      .enum(["applied", "pending", "edited", "skipped", "ahead", "incompatible"])
      .describe("`ahead` and `incompatible` come from a later release."),
    appliedAt: instantSchema.nullable(),
    version: z.string().nullable().describe("The release that applied it."),
  })
  .meta({ id: "Migration" });

export const workerSchema = z
  .object({
    id: z.string(),
    hostname: z.string(),
    version: z.string(),
    startedAt: instantSchema,
    seenAt: instantSchema,
  })
  .meta({ id: "Worker" });

export const systemSchema = z
  .object({
    version: z.string(),
    publicUrl: z.string().describe("Where senders reach the gateway."),
    time: instantSchema.describe("By the clock of the process that answers."),
    database: z.object({
      version: z.string(),
      time: instantSchema,
      writeFault: z.string().nullish().describe("Why events cannot be stored now, or null if they can."),
    }),
    queue: z.object({
      backend: z.enum(["redis", "postgres"]),
      reachable: z.boolean(),
      bypassReason: z
        .string()
        .nullish()
        .describe(
          "Null while the queue works. Otherwise why workers poll PostgreSQL instead, and what to do.",
        ),
      evictionPolicy: z.string().nullable().describe("Redis's `maxmemory-policy`, if it is known."),
    }),
    migrations: z.array(migrationSchema).describe("Oldest first."),
    workers: z.array(workerSchema).describe("Those heard from in the last 15 seconds."),
  })
  .meta({ id: "System" });

export type SystemView = z.output<typeof systemSchema>;
