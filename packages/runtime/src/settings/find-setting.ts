import { maskLongWords } from "@webhookflow/core/api/masks";
import { decodeText } from "@webhookflow/core/content/decode-text";
import { OperatorError } from "@webhookflow/core/operator-error";
import { readBytes } from "./read-bytes.ts";
import { type FileSetting, SECRET_NAMES } from "./settings-file.ts";

export interface FoundSetting {
  /** Trimmed, and never empty. */
  value: string;
  /** Where it was written, to put before a message. Empty for the environment. */
  place: string;
}

/**
 * A setting's text. The environment wins over the settings file. In either, a secret may be given as NAME_FILE, the
 * path of a file that holds it. Throws an `OperatorError` that quotes no value.
 */
export function findSetting(
  name: string,
  file: ReadonlyMap<string, FileSetting>,
  environment: NodeJS.ProcessEnv,
): FoundSetting | undefined {
  const pathName = SECRET_NAMES.includes(name) ? `${name}_FILE` : undefined;
  const isInEnvironment = environment[name] !== undefined || (pathName && environment[pathName]?.trim());
  function find(key: string): FoundSetting | undefined {
    const line = isInEnvironment ? undefined : file.get(key);
    const value = (line?.value ?? environment[key])?.trim();
    return value ? { value, place: line ? `${line.place}: ` : "" } : undefined;
  }

  const direct = find(name);
  const path = pathName && find(pathName);
  if (!path) return direct;
  if (direct) throw new OperatorError(`${path.place}${name} and ${pathName} are both set. Keep one.`);
  const subject = `${path.place}${pathName}${showPath(path.value)}`;
  return { value: readSecret(name, path.value, subject), place: `${subject}: ` };
}

function readSecret(name: string, path: string, subject: string): string {
  const bytes = readBytes(path);
  if ("reason" in bytes) {
    throw new OperatorError(
      `${subject} cannot be read: ${bytes.reason}. It must be the path of a file that holds ${name}.`,
    );
  }
  const value = decodeText(bytes, subject).trim();
  const fault = findFault(name, value);
  if (fault)
    throw new OperatorError(`${subject} ${fault}. It must hold the value of ${name}, and nothing else.`);
  return value;
}

/** An empty file is no way to ask for the default: it is a secret that failed to be mounted. */
function findFault(name: string, value: string): string | null {
  if (value === "") return "is empty";
  if (value.includes("\n")) return "has more than one line";
  if (/[\p{Cc}\p{Cf}]/u.test(value)) return "has an invisible character";
  if (/^["'`‘’“”„«]/.test(value)) return "starts with a quotation mark";
  return new RegExp(`^(export\\s+)?${name}\\s*=`).test(value) ? `starts with ${name}=` : null;
}

/** The secret itself may have been put where its path belongs. */
function showPath(path: string): string {
  return /^[\w.~ -]*\/[\w./ -]*$/.test(path) ? ` (${maskLongWords(path)})` : "";
}
