import { Command } from "commander";
import type { AddressOptions } from "../client/address.ts";
import type { Api } from "../client/api.ts";

/** A command that works through the management API. */
export function clientCommand(name: string, description: string, examples: string[]): Command {
  return withExamples(new Command(name).description(description), examples)
    .option("--url <url>", "the gateway's admin URL (default: WEBHOOKFLOW_URL, or the one running here)")
    .option("--key <key>", "an API key (default: WEBHOOKFLOW_API_KEY, or that of the one running here)");
}

export function withExamples(command: Command, examples: string[]): Command {
  const lines = examples.map((example) => `  webhookflow ${example}`);
  return command.addHelpText("after", `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.join("\n")}`);
}

/** A subcommand, such as `events list`. It takes `--url` and `--key` from its parent. */
export function addSubcommand(parent: Command, usage: string, description: string, example: string): Command {
  const command = parent.command(usage, { isDefault: usage === "list" }).description(description);
  command
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError(`See \`webhookflow ${parent.name()} --help\`.`);
  // A misspelt subcommand lands here, as an argument to the default.
  if (usage === "list")
    command.allowExcessArguments().hook("preAction", () => refuseUnknown(parent, command));
  return withExamples(command, [example]);
}

function refuseUnknown(parent: Command, list: Command): void {
  if (list.args.length === 0) return;
  const names = parent.commands.map((one) => one.name()).join(", ");
  list.error(`error: unknown command ${JSON.stringify(list.args[0])}. Choose from ${names}.`);
}

/** Loads the HTTP client only now, so that --help is quick. */
export async function withGateway<Options>(
  command: Command,
  work: (api: Api, options: Options) => Promise<void>,
): Promise<void> {
  const { runClient } = await import("../client/run-client.ts");
  const options = command.optsWithGlobals<Options & AddressOptions>();
  await runClient(options, (api) => work(api, options));
}
