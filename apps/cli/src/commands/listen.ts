import type { Command } from "commander";
import type { ListenOptions } from "../client/listen/listen.ts";
import { clientCommand, withGateway } from "./client-command.ts";
import { timeoutOption, wholeNumber } from "./client-options.ts";

export function listenCommand(): Command {
  return clientCommand("listen", "follow a source's events, and forward them to a handler on this machine", [
    "listen shop",
    "listen shop --forward http://localhost:3000/hook --url https://admin.example.com",
  ])
    .argument("<source>", "the source's name")
    .option("--forward <url>", "post each event here, with its bytes and headers; needs an admin key")
    .option("--after <event id>", "start after this event, not now", wholeNumber(0))
    .addOption(timeoutOption("how long the handler may take"))
    .option("--json", "print a line of JSON for each event")
    .action(async (source: string, _options, command: Command) => {
      const { listen } = await import("../client/listen/listen.ts");
      await withGateway<ListenOptions>(command, (api, options) => listen(api, source, options));
    });
}
