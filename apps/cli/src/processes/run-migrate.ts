import { withSession } from "@webhookflow/db/migrations/migration-session";
import { assertUsableSchema, type MigrationStatus } from "@webhookflow/db/migrations/migration-status";
import { findLocalGateway } from "@webhookflow/embedded/local-gateway";
import { type MigrationReport, migrate } from "@webhookflow/runtime/migrate";
import { reachDatabase, urlNotices } from "@webhookflow/runtime/reach-database";
import { readSchemaStatus } from "@webhookflow/runtime/schema-status";
import {
  type GivenSettings,
  readSettings,
  requireDatabaseUrl,
  requireEncryptionKeys,
  type SettingsSources,
} from "@webhookflow/runtime/settings/settings";

export interface MigrateOptions extends SettingsSources {
  status?: boolean;
  json?: boolean;
}

export async function runMigrate({ settingsFile, status, json }: MigrateOptions): Promise<void> {
  const given = readSettings({ settingsFile });
  const givenUrl = given.databaseUrl ?? given.migrationDatabaseUrl;
  const embedded = status && !givenUrl ? await findLocalGateway(given.dataDir) : undefined;
  const databaseUrl = requireDatabaseUrl(givenUrl ?? embedded?.databaseUrl);
  const migrationDatabaseUrl = given.migrationDatabaseUrl ?? databaseUrl;
  for (const notice of urlNotices(databaseUrl, "DATABASE_URL")) console.error(notice);
  if (given.migrationDatabaseUrl) {
    for (const notice of urlNotices(migrationDatabaseUrl, "MIGRATION_DATABASE_URL")) console.error(notice);
  }
  if (status) {
    const statuses = await readStatuses(migrationDatabaseUrl, given);
    console.log(json ? JSON.stringify(statuses, null, 2) : formatStatuses(statuses));
    assertUsableSchema(statuses);
    return;
  }
  const encryptionKeys = requireEncryptionKeys(given.encryptionKeys);
  const report = await migrate({ databaseUrl, migrationDatabaseUrl, encryptionKeys }, console.error);
  console.log(json ? JSON.stringify(report, null, 2) : formatReport(report));
}

async function readStatuses(url: string, given: GivenSettings): Promise<MigrationStatus[]> {
  await reachDatabase(url, given.migrationDatabaseUrl ? "MIGRATION_DATABASE_URL" : "DATABASE_URL");
  return withSession(url, readSchemaStatus);
}

function formatStatuses(statuses: MigrationStatus[]): string {
  const width = Math.max(...statuses.map(({ name }) => name.length));
  return statuses
    .map(({ name, state, appliedAt, version }) => {
      const history = appliedAt ? `${appliedAt.toISOString()} by ${version}` : "";
      return `${name.padEnd(width)}  ${state.padEnd(12)}  ${history}`.trimEnd();
    })
    .join("\n");
}

function formatReport({ applied, grantedTo, resealed }: MigrationReport): string {
  return [
    ...applied.map((name) => `Applied ${name}`),
    ...(grantedTo ? [`Granted "${grantedTo}" access to the rows`] : []),
    ...(resealed > 0 ? [`Stored values moved to the first ENCRYPTION_KEY: ${resealed}`] : []),
    "The database is up to date.",
  ].join("\n");
}
