import { createHash } from "node:crypto";
import { lt, sql } from "drizzle-orm";
import type { Database } from "../connection/database.ts";
import { nonces } from "../schema/refusals.ts";

/** Binds a token to the first body that it came with. False when that was another body. */
export async function bindNonce(
  { orm }: Database,
  { value, expiresAt }: { value: string; expiresAt: Date },
  body: Buffer,
): Promise<boolean> {
  const bodyDigest = createHash("sha256").update(body).digest();
  const nonce = createHash("sha256").update(value).digest("base64url");
  const [bound] = await orm
    .insert(nonces)
    .values({ nonce, bodyDigest, expiresAt })
    .onConflictDoUpdate({
      target: nonces.nonce,
      set: { expiresAt: sql`greatest(${nonces.expiresAt}, excluded.expires_at)` },
    })
    .returning({ bodyDigest: nonces.bodyDigest });
  return bound?.bodyDigest.equals(bodyDigest) ?? false;
}

export async function purgeNonces({ orm }: Database): Promise<void> {
  // The margin covers an ingest process whose clock is behind.
  await orm.delete(nonces).where(lt(nonces.expiresAt, sql`now() - interval '10 minutes'`));
}
