import type { ConfigurationChange, FieldChange } from "@webhookflow/core/api/configuration";
import { MASK } from "@webhookflow/core/api/masks";
import { print, type Style, styled } from "../terminal.ts";

const SIGNS: Record<ConfigurationChange["action"], [sign: string, style: Style]> = {
  create: ["+", "green"],
  update: ["~", "yellow"],
  delete: ["-", "red"],
};

export function printChanges(changes: ConfigurationChange[]): void {
  for (const { kind, name, action, fields } of changes) {
    const [sign, style] = SIGNS[action];
    print(styled(style, `${sign} ${kind} ${name}`));
    for (const change of fields) printField(change, action === "create");
  }
}

function printField({ field, before, after }: FieldChange, isNew: boolean): void {
  const label = `    ${field}:`;
  if ([before, after].some((value) => typeof value === "string" && value.includes("\n"))) {
    print(label);
    printChangedLines(linesOf(before), linesOf(after));
  } else if (isNew) print(label, ` ${show(after)}`);
  else if (before === after) print(label, ` ${show(after)} (a new secret)`);
  else print(label, ` ${show(before)} -> ${show(after)}`);
}

/** From the first line that differs to the last. */
function printChangedLines(before: string[], after: string[]): void {
  while (before.length > 0 && before[0] === after[0]) for (const lines of [before, after]) lines.shift();
  while (before.length > 0 && before.at(-1) === after.at(-1))
    for (const lines of [before, after]) lines.pop();
  for (const line of before) print(styled("red", `      - ${line}`));
  for (const line of after) print(styled("green", `      + ${line}`));
}

function linesOf(value: unknown): string[] {
  return typeof value === "string" ? value.replaceAll("\t", "  ").trimEnd().split("\n") : [];
}

function show(value: unknown): string {
  if (value === undefined || value === null) return "(none)";
  return value === MASK ? MASK : JSON.stringify(value);
}
