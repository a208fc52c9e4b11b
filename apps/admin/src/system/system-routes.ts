import { findWorkerBypass, systemSchema } from "@webhookflow/core/api/system";
import { findWriteFault } from "@webhookflow/db/connection/find-write-fault";
import { readMigrationFiles } from "@webhookflow/db/migrations/migration-files";
import { readMigrationHistory } from "@webhookflow/db/migrations/migration-history";
import { compareMigrations } from "@webhookflow/db/migrations/migration-status";
import { describeDatabase, listLiveWorkers } from "@webhookflow/db/system/inspect-system";
import { measureDueAge } from "@webhookflow/db/work/find-due";
import { migrationsFolder } from "@webhookflow/runtime/package-files";
import type { Routes } from "../http/api.ts";

export const systemRoutes: Routes = (api, { db, queue, disk, settings, version }) => {
  const migrationFiles = readMigrationFiles(migrationsFolder);

  api.get(
    "/api/system",
    {
      schema: {
        operationId: "getSystem",
        summary: "Show the version, the queue, the migrations and the workers",
        tags: ["System"],
        response: { 200: systemSchema },
      },
    },
    async () => {
      const [reachable, evictionPolicy, history, workers, dueAgeSeconds] = await Promise.all([
        queue.isReachable(),
        queue.evictionPolicy(),
        readMigrationHistory(db.sql),
        listLiveWorkers(db),
        measureDueAge(db),
      ]);
      const writeFault = await findWriteFault(db);
      // The two clocks are read last and together, so that their difference is skew and not waiting.
      const database = await describeDatabase(db);
      return {
        version,
        publicUrl: settings.publicUrl,
        time: new Date(),
        database: { ...database, writeFault },
        queue: {
          backend: queue.backend,
          reachable,
          bypassReason: queue.bypassReason() ?? findWorkerBypass(workers),
          evictionPolicy,
        },
        dueAgeSeconds,
        disk: disk?.status() ?? null,
        migrations: compareMigrations(migrationFiles, history),
        workers,
      };
    },
  );
};
