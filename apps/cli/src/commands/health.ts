import { INCIDENT_STATUSES } from "@webhookflow/core/statuses";
import { type Command, Option } from "commander";
import type { IncidentOptions, RejectionOptions } from "../client/health.ts";
import { clientCommand, withGateway } from "./client-command.ts";
import { limitOption } from "./client-options.ts";

export function incidentsCommand(): Command {
  return clientCommand("incidents", "say what is wrong, since when, and what to do", [
    "incidents",
    "incidents --status resolved --subscription billing",
  ])
    .addOption(
      new Option("--status <status>", "which to list").choices([...INCIDENT_STATUSES, "all"]).default("open"),
    )
    .option("--source <name>", "only those of this source")
    .option("--subscription <name>", "only those of this subscription")
    .addOption(limitOption().default(100))
    .option("--json", "print JSON")
    .action(async (_options, command: Command) => {
      const { listIncidents } = await import("../client/health.ts");
      await withGateway<IncidentOptions>(command, listIncidents);
    });
}

export function sourcesCommand(): Command {
  return namedList("sources", "list the sources with their health", "source", "listSources");
}

export function subscriptionsCommand(): Command {
  return namedList(
    "subscriptions",
    "list the subscriptions with their health",
    "subscription",
    "listSubscriptions",
  );
}

export function rejectionsCommand(): Command {
  return namedList(
    "rejections",
    "list the requests that were refused, and why",
    "source",
    "listRejections",
  ).addOption(limitOption());
}

/** A list that a name narrows to one source or subscription. */
function namedList(
  name: string,
  description: string,
  kind: "source" | "subscription",
  list: "listSources" | "listSubscriptions" | "listRejections",
): Command {
  return clientCommand(name, description, [name, `${name} ${kind === "source" ? "shop" : "billing"} --json`])
    .argument(`[${kind}]`, "only this one, by its name or id")
    .option("--json", "print JSON")
    .action(async (only: string | undefined, _options, command: Command) => {
      const health = await import("../client/health.ts");
      await withGateway<RejectionOptions>(command, (api, options) => health[list](api, only, options));
    });
}
