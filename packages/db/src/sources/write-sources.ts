// Each of these runs inside `changeConfiguration`.
import type { SourceFields } from "@webhookflow/core/api/sources";
import { eq, sql } from "drizzle-orm";
import type { Cipher } from "../cipher.ts";
import type { OrmTransaction } from "../connection/database.ts";
import { onlyRow } from "../querying.ts";
import { sources } from "../schema/configuration.ts";
import { type StoredSource, toStoredSource } from "./read-sources.ts";

export async function createSource(
  tx: OrmTransaction,
  cipher: Cipher,
  fields: SourceFields,
): Promise<StoredSource> {
  return toStoredSource(cipher, onlyRow(await tx.insert(sources).values(seal(cipher, fields)).returning()));
}

/** A secret that is replaced here stops working at once, and so does one left over from a rotation. */
export async function updateSource(
  tx: OrmTransaction,
  cipher: Cipher,
  stored: StoredSource,
  fields: SourceFields,
): Promise<StoredSource> {
  const replacesSecret = fields.secretKey !== stored.fields.secretKey;
  const rows = await tx
    .update(sources)
    .set({
      ...seal(cipher, fields),
      ...(replacesSecret && { previousSecret: null, previousSecretExpiresAt: null }),
      ...(fields.provider !== stored.fields.provider && { providerChangedAt: sql`now()` }),
      updatedAt: sql`now()`,
    })
    .where(eq(sources.id, stored.id))
    .returning();
  return toStoredSource(cipher, onlyRow(rows));
}

/** Its events stay. */
export async function deleteSource(tx: OrmTransaction, id: number): Promise<void> {
  await tx.delete(sources).where(eq(sources.id, id));
}

function seal(cipher: Cipher, { secretKey, options, ...plain }: SourceFields): typeof sources.$inferInsert {
  return { ...plain, secret: cipher.seal(secretKey), options: cipher.seal(JSON.stringify(options)) };
}
