import type { Cipher } from "../cipher.ts";
import type { Sql, SqlTransaction } from "../connection/database.ts";
import { onlyRow } from "../querying.ts";

const KEY_CHECK = "webhookflow";

export async function createInstallation(tx: SqlTransaction, cipher: Cipher): Promise<void> {
  await tx`insert into webhookflow.installation (key_check) values (${cipher.seal(KEY_CHECK)}) on conflict do nothing`;
}

/** Throws when `cipher` cannot open this database's secrets. False when no migration has run to its end yet. */
export async function checkEncryptionKey(sql: Sql, cipher: Cipher): Promise<boolean> {
  const [installation] = await sql<{ keyCheck: string }[]>`select key_check from webhookflow.installation`;
  return installation !== undefined && cipher.open(installation.keyCheck) === KEY_CHECK;
}

export async function readInstallationId(sql: Sql): Promise<string> {
  return onlyRow(await sql<{ id: string }[]>`select id from webhookflow.installation`).id;
}
