import { createHash, createHmac } from "node:crypto";
import { createRequire } from "node:module";

export const SOURCE = { name: "bench", secretKey: "secret-of-the-bench-source" };

export interface Payload {
  eventType: string;
  body: Buffer;
  signature: string;
}

/** Signed ahead of time, so that the sender takes as little of the machine as it can. */
export function signed(eventType: string, json: unknown): Payload {
  const body = Buffer.from(JSON.stringify(json));
  return { eventType, body, signature: createHmac("sha256", SOURCE.secretKey).update(body).digest("hex") };
}

/** Payments of 1 KB. Most of each is digests, so that compression cannot flatter the result. */
export function smallPayloads(eventType = "payment.captured"): Payload[] {
  return Array.from({ length: 256 }, (_, number) => {
    const digest = (field: number): string => createHash("sha256").update(`${number}:${field}`).digest("hex");
    const notes = Object.fromEntries(
      Array.from({ length: 12 }, (_, field) => [`note_${field}`, digest(field)]),
    );
    return signed(eventType, {
      event: eventType,
      amount: 10_000 + number,
      currency: "INR",
      method: "card",
      notes,
    });
  });
}

export const KEY_FROM = "body:account";

/** The same payments, one for each of `keys` accounts. Sent in turn, event `n` has the key `n % keys`. */
export function keyedPayloads(keys: number): Payload[] {
  const payloads = smallPayloads();
  return Array.from({ length: keys }, (_, key) =>
    withFields(payloadOf(payloads, key), { account: `account_${key}` }),
  );
}

export function payloadOf(payloads: Payload[], number: number): Payload {
  return payloads[number % payloads.length] as Payload;
}

export function withFields({ eventType, body }: Payload, fields: Record<string, string>): Payload {
  return signed(eventType, { ...fields, ...JSON.parse(body.toString()) });
}

export function githubPayloads(): Payload[] {
  const kinds: { name: string; examples: unknown[] }[] = createRequire(import.meta.url)(
    "@octokit/webhooks-examples",
  );
  return kinds.flatMap(({ name, examples }) => examples.map((example) => signed(name, example)));
}
