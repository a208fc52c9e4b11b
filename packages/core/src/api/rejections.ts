import { z } from "zod";
import { idSchema, instantSchema } from "./fields.ts";

export const rejectionSchema = z
  .object({
    id: idSchema,
    sourceId: idSchema,
    rejectedAt: instantSchema,
    responseStatus: z.int().describe("What the sender was answered."),
    reason: z.string().meta({ description: "A stable code.", examples: ["signature_mismatch"] }),
    diagnosis: z.string().describe("What is wrong and how to mend it. The sender is not told."),
    remoteAddress: z.string().nullable(),
    sizeBytes: z.int().nullable(),
    headerNames: z.array(z.string()).describe("Their values are not kept, and neither is the body."),
  })
  .meta({ id: "Rejection" });

export type Rejection = z.output<typeof rejectionSchema>;
