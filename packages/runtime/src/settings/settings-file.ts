import { decodeText } from "@webhookflow/core/content/decode-text";
import { OperatorError } from "@webhookflow/core/operator-error";
import { DECLARATIONS, type Declaration } from "./declarations.ts";
import { readBytes } from "./read-bytes.ts";

export const DEFAULT_SETTINGS_FILE = "webhookflow.env";

export interface FileSetting {
  value: string;
  /** The file and line, for messages. */
  place: string;
}

const SETTINGS: Pick<Declaration, "name" | "secret">[] = [
  ...Object.values(DECLARATIONS),
  { name: "WEBHOOKFLOW_URL" },
  { name: "WEBHOOKFLOW_API_KEY", secret: true },
];
/** Each may also be given as NAME_FILE. */
export const SECRET_NAMES = SETTINGS.filter(({ secret }) => secret).map(({ name }) => name);
const KNOWN_NAMES = [...SETTINGS.map(({ name }) => name), ...SECRET_NAMES.map((name) => `${name}_FILE`)];

/** Reads the named file, which must exist, or else `./webhookflow.env`, which need not. */
export function readSettingsFile(path?: string): Map<string, FileSetting> {
  const fileName = path ?? DEFAULT_SETTINGS_FILE;
  const bytes = readBytes(fileName);
  if (!("reason" in bytes)) return parseSettingsFile(decodeText(bytes, fileName), fileName);
  if (bytes.missing && path === undefined) return new Map();
  throw new OperatorError(`Cannot read the settings file ${fileName}: ${bytes.reason}.`);
}

/**
 * Stricter than the dotenv parsers, which skip a line they cannot read and cut a value at its first `#`:
 * either would start the gateway with another secret or database than the one written down.
 * No message quotes a line, since any line may hold a secret.
 */
export function parseSettingsFile(text: string, fileName: string): Map<string, FileSetting> {
  const settings = new Map<string, FileSetting>();
  for (const [index, line] of text.split("\n").entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const place = `${fileName}, line ${index + 1}`;
    const [, name, rest = ""] = /^\s*(?:export\s+)?([A-Za-z_]\w{0,31})\s*=(.*)$/s.exec(line) ?? [];
    if (!name) throw new OperatorError(`${place}: expected NAME=value, or a comment that starts with #.`);
    if (!KNOWN_NAMES.includes(name)) throw new OperatorError(`${place}: ${describeUnknown(name)}`);
    const value = readValue(rest, `${place}: the value of ${name}`);
    const earlier = settings.get(name);
    if (earlier && earlier.value !== value) {
      throw new OperatorError(`${place}: ${name} already has another value (${earlier.place}). Keep one.`);
    }
    settings.set(name, { value, place });
  }
  return settings;
}

function readValue(text: string, subject: string): string {
  const [, quote, quoted] = /^\s*(["'])((?:(?!\1).)*)\1\s*(?:#.*)?$/s.exec(text) ?? [];
  const value = (quoted ?? text.replace(/\s#.*$/s, "")).trim();
  if (!quote && /^["']/.test(value)) {
    throw new OperatorError(`${subject} must end with its closing quotation mark, on the same line.`);
  }
  if (/^[‘’“”„«`]/.test(value)) {
    throw new OperatorError(`${subject} is in curly quotes or backticks. Use straight quotes, or none.`);
  }
  if (/[\p{Cc}\p{Cf}]/u.test(value.replaceAll("\t", ""))) {
    throw new OperatorError(`${subject} holds an invisible character. Type it again.`);
  }
  if (quote !== "'" && /\$[{(]|^\$[A-Z_]+$/.test(value)) {
    throw new OperatorError(
      `${subject} refers to a variable or command, and nothing is expanded here. Write the value itself, ` +
        "in single quotes if the $ is part of it.",
    );
  }
  return value;
}

function describeUnknown(name: string): string {
  const letters = (text: string): string =>
    [...new Set(text.toUpperCase().replaceAll("_", ""))].sort().join("");
  const upper = name.toUpperCase();
  const meant =
    KNOWN_NAMES.find((known) => letters(known) === letters(name)) ??
    KNOWN_NAMES.find((known) => known.length > 4 && known.slice(0, 8) === upper.slice(0, 8));
  if (meant) return `${name} is not a setting. Did you mean ${meant}?`;
  return `${name} is not a setting of WebhookFlow. If it is meant for Node.js or a library, set it in the environment.`;
}
