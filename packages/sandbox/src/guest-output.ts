import { z } from "zod";
import { failure, type HeaderChanges, LIMITS, type TransformResult } from "./protocol.ts";

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const MAX_HEADER_CHARACTERS = 65_536;

/** User code can tamper with whatever builds this, so it is checked like any other input. */
const outputSchema = z.union([
  z.null(),
  z.object({ problem: z.string() }),
  z.object({
    body: z.string(),
    json: z.boolean(),
    headers: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()])),
  }),
]);

/** Turns what the prelude returned into a result. */
export function readGuestOutput(json: string): TransformResult {
  const parsed = outputSchema.safeParse(JSON.parse(json));
  if (!parsed.success)
    return failure("The transform's headers must be an object of strings, or null to remove one");
  const output = parsed.data;
  if (output === null) return { kind: "skip", logs: [] };
  if ("problem" in output) return failure(`The transform ${output.problem}`);
  if (Buffer.byteLength(output.body) > LIMITS.outputMiB * 2 ** 20) {
    return failure(`The transform returned a body over ${LIMITS.outputMiB} MiB`);
  }
  if (JSON.stringify(output.headers).length > MAX_HEADER_CHARACTERS) {
    return failure("The transform returned over 64 KiB of headers");
  }

  const headers: HeaderChanges = [];
  for (const [name, value] of Object.entries(output.headers)) {
    if (!HEADER_NAME.test(name)) return failure(`The transform returned an invalid header name: "${name}"`);
    headers.push([name.toLowerCase(), value === null ? null : String(value)]);
  }
  return { kind: "send", body: output.body, json: output.json, headers, logs: [] };
}
