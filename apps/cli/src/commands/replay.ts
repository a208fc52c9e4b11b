import type { Command } from "commander";
import type { ReplayOptions } from "../client/replay.ts";
import { clientCommand, withGateway } from "./client-command.ts";
import { addFilterOptions, timeoutOption, wholeNumber } from "./client-options.ts";

export function replayCommand(): Command {
  const command = clientCommand("replay", "send one stored event again, or all that pass some filters", [
    "replay 42 --to billing",
    "replay --to billing --type 'invoice.*' --since 2d",
  ]);
  return addFilterOptions(command)
    .argument("[event id]", "replay this event alone", wholeNumber(1))
    .option("--to <subscription>", "send only to this subscription")
    .option("--force", "send one event to --to even though that does not match it")
    .option("--dry-run", "only count what the filters would send")
    .option("--yes", "on a terminal, do not ask before sending many")
    .option("--no-wait", "exit as soon as it has started")
    .addOption(timeoutOption("how long to wait for one event's deliveries"))
    .option("--follow <replay id>", "show the progress of a replay that was started earlier", wholeNumber(1))
    .option("--cancel <replay id>", "stop a replay", wholeNumber(1))
    .option("--json", "print JSON")
    .action(async (eventId: number | undefined) => {
      const { replay } = await import("../client/replay.ts");
      await withGateway<ReplayOptions>(command, (api, options) => replay(api, eventId, options));
    });
}
