import type { SettingsSources } from "@webhookflow/runtime/settings/settings";
import { Command } from "commander";
import type { ServiceRole } from "../processes/run-service.ts";

export function ingestCommand(): Command {
  return serviceCommand(
    "ingest",
    "receive webhooks: the one process that has to face the internet",
    "HOST=0.0.0.0",
  );
}

export function adminCommand(): Command {
  return serviceCommand(
    "admin",
    "serve the management API, the dashboard and the queue board",
    "PUBLIC_URL=https://hooks.example.com",
  );
}

export function workerCommand(): Command {
  return serviceCommand("worker", "deliver events; run as many as you need", "PORT=8083");
}

function serviceCommand(role: ServiceRole, description: string, exampleSetting: string): Command {
  const needs = `DATABASE_URL${role === "admin" ? ", ADMIN_API_KEY" : ""} and ENCRYPTION_KEY`;
  return new Command(role)
    .description(description)
    .addHelpText(
      "after",
      `\nNeeds ${needs}, and \`webhookflow migrate\` before it.\n\n` +
        `Example:\n  ${exampleSetting} webhookflow ${role} --settings-file production.env`,
    )
    .action(async (_options, command: Command) => {
      const { runService } = await import("../processes/run-service.ts");
      await runService(role, command.optsWithGlobals<SettingsSources>());
    });
}
