import { z } from "zod";
import { INCIDENT_STATUSES, INCIDENT_TYPES } from "../statuses.ts";
import { fromDigits, idSchema, instantSchema } from "./fields.ts";
import { pageQuerySchema } from "./pagination.ts";

const subjectSchema = z.object({ id: idSchema, name: z.string() }).nullable();

export const incidentSchema = z
  .object({
    id: idSchema,
    type: z.enum(INCIDENT_TYPES),
    status: z.enum(INCIDENT_STATUSES),
    message: z.string().describe("What is wrong, with the cause."),
    advice: z.string().describe("What to do."),
    affectedEvents: z.int().describe("How many events it touches, or touched when it was last open."),
    openedAt: instantSchema.describe("When the trouble began."),
    resolvedAt: instantSchema.nullable(),
    source: subjectSchema,
    subscription: subjectSchema,
  })
  .meta({ id: "Incident" });

export const healthProblemSchema = incidentSchema
  .pick({ type: true, message: true, advice: true, affectedEvents: true, source: true, subscription: true })
  .extend({
    severity: z.enum(["failed", "warning"]).describe("`warning`: it may well pass, and is no incident yet."),
    since: instantSchema.nullable(),
    incidentId: idSchema.nullable().describe("Null until it has lasted long enough to be an incident."),
  })
  .meta({ id: "HealthProblem" });

export const incidentListQuerySchema = pageQuerySchema.extend({
  status: z.enum(INCIDENT_STATUSES).optional(),
  sourceId: fromDigits(idSchema).optional(),
  subscriptionId: fromDigits(idSchema).optional(),
});

export type IncidentView = z.output<typeof incidentSchema>;
export type ProblemView = z.output<typeof healthProblemSchema>;
export type IncidentListQuery = z.output<typeof incidentListQuerySchema>;
