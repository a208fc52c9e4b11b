import { Command } from "commander";
import type { MigrateOptions } from "../processes/run-migrate.ts";

export function migrateCommand(): Command {
  return new Command("migrate")
    .description("bring the database up to this release, and move secrets to the first ENCRYPTION_KEY")
    .option("--status", "only list the migrations; exits 1 if this release cannot run on the database")
    .option("--json", "print JSON")
    .addHelpText("after", "\nExample:\n  webhookflow migrate --status --settings-file production.env")
    .action(async (_options, command: Command) => {
      const { runMigrate } = await import("../processes/run-migrate.ts");
      await runMigrate(command.optsWithGlobals<MigrateOptions>());
    });
}
