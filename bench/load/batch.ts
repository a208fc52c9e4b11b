import type { IncomingHttpHeaders } from "node:http";

export function isBatch(headers: IncomingHttpHeaders): boolean {
  return "x-webhookflow-batch-size" in headers;
}

/** A batch carries no sender's headers, so an event that goes in one has its external id in its body too. */
export function externalIdsIn(batch: Buffer): string[] {
  const items: { body: { externalId: string } }[] = JSON.parse(batch.toString());
  return items.map(({ body }) => body.externalId);
}
