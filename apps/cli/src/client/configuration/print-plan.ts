import type { ConfigurationChange, FieldChange } from "@webhookflow/core/api/configuration";
import { MASK } from "@webhookflow/core/api/masks";
import { print, type Style, styled } from "../terminal.ts";

const SIGNS: Record<ConfigurationChange["action"], [sign: string, style: Style]> = {
  create: ["+", "green"],
  update: ["~", "yellow"],
  delete: ["-", "red"],
};

export function printChanges(changes: ConfigurationChange[], write = print): void {
  for (const { kind, name, action, fields } of changes) {
    const [sign, style] = SIGNS[action];
    write(styled(style, `${sign} ${kind} ${name}`));
    for (const change of fields) printField(change, action === "create", write);
  }
}

function printField({ field, before, after }: FieldChange, isNew: boolean, write: typeof print): void {
  const label = `    ${field}:`;
  if ([before, after].some((value) => typeof value === "string" && value.includes("\n"))) {
    write(label);
    printChangedLines(linesOf(before), linesOf(after), write);
  } else if (isNew) write(label, ` ${show(after)}`);
  else if (before === after) write(label, ` ${show(after)} (a new secret)`);
  else write(label, ` ${show(before)} -> ${show(after)}`);
}

/** From the first line that differs to the last. */
function printChangedLines(before: string[], after: string[], write: typeof print): void {
  while (before.length > 0 && before[0] === after[0]) for (const lines of [before, after]) lines.shift();
  while (before.length > 0 && before.at(-1) === after.at(-1))
    for (const lines of [before, after]) lines.pop();
  for (const line of before) write(styled("red", `      - ${line}`));
  for (const line of after) write(styled("green", `      + ${line}`));
}

function linesOf(value: unknown): string[] {
  return typeof value === "string" ? value.replaceAll("\t", "  ").trimEnd().split("\n") : [];
}

function show(value: unknown): string {
  if (value === undefined || value === null) return "(none)";
  return value === MASK ? MASK : JSON.stringify(value);
}
