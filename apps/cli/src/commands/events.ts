import { type Command, Option } from "commander";
import type { WaitOptions } from "../client/deliveries.ts";
import type { ShowOptions } from "../client/events.ts";
import { addSubcommand, clientCommand, withGateway } from "./client-command.ts";
import { addFilterOptions, limitOption, timeoutOption, wholeNumber } from "./client-options.ts";

export function eventsCommand(): Command {
  const events = clientCommand("events", "list, show and retry events", [
    "events --status failed --since 2h",
    "events show 42",
  ]);

  addFilterOptions(
    addSubcommand(events, "list", "list events, newest first (the default)", "events list --source shop"),
  )
    .option(
      "--to <subscription>",
      "only events with a delivery to this subscription, shown with that delivery's status",
    )
    .addOption(limitOption())
    .option("--json", "print JSON")
    .action(async (_options, command: Command) => {
      const { listEvents } = await import("../client/events.ts");
      await withGateway(command, listEvents);
    });

  addSubcommand(events, "show", "show an event with its attempts", "events show 42 --payload > body.json")
    .argument("<id>", "the event's id", wholeNumber(1))
    .addOption(new Option("--payload", "print only the exact bytes received").conflicts("json"))
    .option("--json", "print JSON")
    .action(async (id: number, _options, command: Command) => {
      const { showEvent } = await import("../client/events.ts");
      await withGateway<ShowOptions>(command, (api, options) => showEvent(api, id, options));
    });

  addSubcommand(events, "retry", "run an event's failed deliveries again", "events retry 42 --wait")
    .argument("<id>", "the event's id", wholeNumber(1))
    .option("--wait", "show each attempt, and exit 1 unless every delivery succeeds")
    .addOption(timeoutOption())
    .option("--json", "print JSON")
    .action(async (id: number, _options, command: Command) => {
      const { retryEvent } = await import("../client/events.ts");
      await withGateway<WaitOptions>(command, (api, options) => retryEvent(api, id, options));
    });

  return events;
}
