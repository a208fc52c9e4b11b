import { randomBytes } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { OperatorError } from "@webhookflow/core/operator-error";
import { ending } from "../ending.ts";
import { syncFolder } from "../private-file.ts";
import { handOver } from "./account.ts";
import { type Launch, launch } from "./launch.ts";
import { lastLogLines } from "./log-file.ts";

export const SUPERUSER = "postgres";
const PASSWORD_FILE = "password";
const DRAFT = ".new-";

/** Creates the database unless it exists. It is built beside its place, so a crash leaves no half of one. */
export async function initialise(target: Launch, initdbFlags: string[]): Promise<void> {
  const { directory, account } = target;
  if (existsSync(join(directory, "PG_VERSION"))) return;
  if (existsSync(directory) && readdirSync(directory).length > 0) {
    throw new OperatorError(`${directory} is not empty and holds no database. Restore it, or move it away.`);
  }

  const draft = createDraft(directory);
  try {
    writeFileSync(join(draft, PASSWORD_FILE), randomBytes(24).toString("hex"), { mode: 0o600, flush: true });
    handOver(draft, account);
    const logFile = join(draft, "initdb.log");
    const initdb = launch("initdb", { ...target, directory: draft, logFile }, (path) => [
      `--pgdata=${path}/data`,
      `--pwfile=${path}/${PASSWORD_FILE}`,
      `--username=${SUPERUSER}`,
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      "--locale=C",
      ...initdbFlags,
    ]);
    const how = await ending(initdb);
    if (initdb.exitCode !== 0) {
      throw new OperatorError(
        `No database could be made in ${directory} (${how}):\n${lastLogLines(logFile)}`,
      );
    }
    renameSync(join(draft, PASSWORD_FILE), join(draft, "data", PASSWORD_FILE));
    syncFolder(join(draft, "data"));
    renameSync(join(draft, "data"), directory);
    syncFolder(dirname(directory));
  } finally {
    removeDrafts(directory);
  }
}

/** Each try has a folder of its own, because the initdb of a killed start may still be at work in another. */
function createDraft(directory: string): string {
  mkdirSync(dirname(directory), { recursive: true, mode: 0o700 });
  return mkdtempSync(`${directory}${DRAFT}`);
}

function removeDrafts(directory: string): void {
  const drafts = readdirSync(dirname(directory)).filter((name) =>
    name.startsWith(basename(directory) + DRAFT),
  );
  for (const name of drafts) {
    try {
      rmSync(join(dirname(directory), name), { recursive: true, force: true });
    } catch {
      // An abandoned initdb is still writing to it. That costs some disk, and must not stop this start.
    }
  }
}

export function readPassword(directory: string): string {
  return readFileSync(join(directory, PASSWORD_FILE), "utf8").trim();
}
