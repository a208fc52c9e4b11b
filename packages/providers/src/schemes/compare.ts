import { createHash, timingSafeEqual } from "node:crypto";

/** Compares digests, so that the time taken tells neither a secret's content nor its length. */
export function sameSecret(given: Buffer | string, secret: string): boolean {
  const digest = (value: Buffer | string): Buffer => createHash("sha256").update(value).digest();
  return timingSafeEqual(digest(given), digest(secret));
}

/** For signatures, whose length is no secret. */
export function sameSignature(given: string, expected: string): boolean {
  const [left, right] = [Buffer.from(given), Buffer.from(expected)];
  return left.length === right.length && timingSafeEqual(left, right);
}
