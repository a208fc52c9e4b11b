import { randomBytes } from "node:crypto";

/** Keeps apart the tests that share a gateway. */
export function uniqueName(prefix: string): string {
  return `${prefix}-${randomBytes(5).toString("hex")}`;
}
