import type { SettingsSources } from "@webhookflow/runtime/settings/settings";
import { Command } from "commander";

export function startCommand(): Command {
  return new Command("start")
    .description("run everything on one machine, with an embedded PostgreSQL unless DATABASE_URL is set")
    .addHelpText("after", "\nExample:\n  PORT=9000 DATA_DIR=/var/lib/webhookflow webhookflow start")
    .action(async (_options, command: Command) => {
      const { runStart } = await import("../start/run-start.ts");
      await runStart(command.optsWithGlobals<SettingsSources>());
    });
}
