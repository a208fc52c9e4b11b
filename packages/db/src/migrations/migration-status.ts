import { OperatorError } from "@webhookflow/core/operator-error";
import type { MigrationFile } from "./migration-files.ts";
import type { AppliedMigration } from "./migration-history.ts";

/**
 * - `edited`: applied, but the file has changed since;
 * - `skipped`: not applied, though one that this release lacks or orders later was;
 * - `ahead`, `incompatible`: applied by a later release; this one can, or cannot, run on the result.
 */
export type MigrationState = "applied" | "pending" | "edited" | "skipped" | "ahead" | "incompatible";

export interface MigrationStatus {
  name: string;
  state: MigrationState;
  appliedAt: Date | null;
  /** The release that applied it. */
  version: string | null;
  /** It is pending, and the release that runs on this database now cannot run on its result. */
  needsDowntime?: true;
}

export function compareMigrations(files: MigrationFile[], history: AppliedMigration[]): MigrationStatus[] {
  const unknown = history.filter(({ name }) => !files.some((file) => file.name === name));
  const lastApplied = files.findLastIndex((file) => history.some(({ name }) => name === file.name));
  const known = files.map(({ name, hash, compatible }, index): MigrationStatus => {
    const applied = history.find((entry) => entry.name === name);
    if (applied) return describe(applied, applied.hash === hash ? "applied" : "edited");
    const state = index < lastApplied || unknown.length > 0 ? "skipped" : "pending";
    const needsDowntime = state === "pending" && !compatible && history.length > 0;
    return { name, state, appliedAt: null, version: null, ...(needsDowntime && { needsDowntime }) };
  });
  return [...known, ...unknown.map((entry) => describe(entry, entry.compatible ? "ahead" : "incompatible"))];
}

/** Refuses a history that applying the pending migrations would not mend. */
export function assertSoundHistory(statuses: Pick<MigrationStatus, "name" | "state" | "version">[]): void {
  for (const { name, state, version } of statuses) {
    if (state === "edited") {
      throw new OperatorError(
        `Migration ${name} was edited after it was applied. Restore drizzle/${name}.sql as it was in ` +
          `WebhookFlow ${version}, and put the change in a new migration.`,
      );
    }
    if (state === "skipped") {
      throw new OperatorError(
        `Migration ${name} was skipped: the database has later ones without it. Run the release that ` +
          "migrated this database, or restore a backup; `webhookflow migrate --status` shows the history.",
      );
    }
    if (state === "incompatible") {
      throw new OperatorError(
        `The database has migration ${name}, which this release cannot run on. Upgrade to WebhookFlow ${version} or later.`,
      );
    }
  }
}

/** Refuses any schema that this release cannot run on as it stands. */
export function assertUsableSchema(statuses: Omit<MigrationStatus, "appliedAt">[]): void {
  assertSoundHistory(statuses);
  const pending = statuses.filter(({ state }) => state === "pending").map(({ name }) => name);
  if (pending.length > 0) {
    const downtime = describeDowntime(statuses);
    throw new OperatorError(
      `The database is behind: it lacks ${pending.join(", ")}. Run \`webhookflow migrate\`.${downtime ? ` ${downtime}` : ""}`,
    );
  }
}

/** A warning for the operator, if a pending migration is incompatible. */
export function describeDowntime(statuses: Omit<MigrationStatus, "appliedAt">[]): string | null {
  const name = statuses.find(({ needsDowntime }) => needsDowntime)?.name;
  if (!name) return null;
  return `${name} is incompatible with the earlier release: none of its processes may be left running, and going back needs a backup.`;
}

function describe({ name, appliedAt, version }: AppliedMigration, state: MigrationState): MigrationStatus {
  return { name, state, appliedAt, version };
}
