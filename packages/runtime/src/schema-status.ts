import { OperatorError } from "@webhookflow/core/operator-error";
import type { Cipher } from "@webhookflow/db/cipher";
import type { Sql } from "@webhookflow/db/connection/database";
import { checkEncryptionKey } from "@webhookflow/db/migrations/installation";
import { readMigrationFiles } from "@webhookflow/db/migrations/migration-files";
import { readMigrationHistory } from "@webhookflow/db/migrations/migration-history";
import { compareMigrations, type MigrationStatus } from "@webhookflow/db/migrations/migration-status";
import { errorCode } from "./describe-error.ts";
import { migrationsFolder } from "./package-files.ts";

export const INSUFFICIENT_PRIVILEGE = "42501";

/** This release's migrations beside the database's history, oldest first. */
export async function readSchemaStatus(sql: Sql): Promise<MigrationStatus[]> {
  try {
    return compareMigrations(readMigrationFiles(migrationsFolder), await readMigrationHistory(sql));
  } catch (error) {
    if (errorCode(error) !== INSUFFICIENT_PRIVILEGE) throw error;
    throw new OperatorError(
      "This database role may not read WebhookFlow's tables. Run `webhookflow migrate` with their owner in " +
        "MIGRATION_DATABASE_URL and the services' role in DATABASE_URL, which grants it access.",
    );
  }
}

export async function assertInstalled(sql: Sql, cipher: Cipher): Promise<void> {
  if (await checkEncryptionKey(sql, cipher)) return;
  throw new OperatorError(
    "The database's first migration has not run to its end. Run `webhookflow migrate`.",
  );
}
