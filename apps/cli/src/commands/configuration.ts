import type { Command } from "commander";
import type { ApplyOptions } from "../client/configuration/apply.ts";
import { clientCommand, withGateway } from "./client-command.ts";

export function applyCommand(): Command {
  return clientCommand("apply", "make the sources and subscriptions match a file, all or nothing", [
    "apply webhookflow.yaml --dry-run",
    "apply webhookflow.yaml --prune --require-env",
  ])
    .argument("<file>", "YAML or JSON, or - for standard input")
    .option("--dry-run", "only show the difference")
    .option("--prune", "delete what the file does not name, in the sections that it has")
    .option("--require-env", "fail if a secret's variable is not set, instead of keeping the stored secret")
    .option("--yes", "on a terminal, do not ask before deleting")
    .option("--json", "print JSON")
    .action(async (file: string, _options, command: Command) => {
      const { apply } = await import("../client/configuration/apply.ts");
      await withGateway<ApplyOptions>(command, (api, options) => apply(api, file, options));
    });
}

export function exportCommand(): Command {
  return clientCommand("export", "print the sources and subscriptions as a file for apply, without secrets", [
    "export --output webhookflow.yaml",
  ])
    .option("--output <file>", "write this file instead; JSON if its name ends in .json")
    .option("--json", "print JSON instead of YAML")
    .action(async (_options, command: Command) => {
      const { exportConfiguration } = await import("../client/configuration/export.ts");
      await withGateway(command, exportConfiguration);
    });
}
