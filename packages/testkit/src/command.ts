import { join } from "node:path";
import { commandFile, packageRoot } from "@webhookflow/runtime/package-files";
import { type Child, type Exit, startChild } from "./child.ts";
import { type Release, releaseFolder, whyUnavailable } from "./releases.ts";

/** Settings by their names in the environment. Undefined leaves one unset. */
export type Environment = Record<string, string | number | undefined>;

export interface CommandOptions {
  settings?: Environment;
  /** Default: a folder with no settings file. */
  cwd?: string;
  stdin?: string | Buffer;
  /** A built release, to run in place of today's command. */
  release?: Release | undefined;
}

/** Starts `webhookflow …` as a user would, with none of this process's own settings. */
export function startCommand(
  args: string[],
  { settings = {}, cwd, stdin, release }: CommandOptions = {},
): Child {
  const given = Object.entries(settings).map(([name, value]) => [name, value?.toString()]);
  return startChild(process.execPath, [commandOf(release), ...args], {
    cwd: cwd ?? join(packageRoot, "packages/testkit"),
    env: { PATH: process.env.PATH, HOME: process.env.HOME, ...Object.fromEntries(given) },
    stdin,
  });
}

/** The file that Node.js runs: a built release's, or else today's. */
export function commandOf(release: Release | undefined): string {
  if (!release) return commandFile;
  const reason = whyUnavailable(release);
  if (reason) throw new Error(reason);
  return join(releaseFolder(release), "bin/webhookflow.js");
}

/** Runs `webhookflow …` to its end. A non-zero exit is a result, not an error. */
export function runCommand(args: string[], options?: CommandOptions): Promise<Exit> {
  return startCommand(args, options).exited;
}

export async function runMigrate(settings: Environment, release?: Release): Promise<void> {
  const { code, stderr } = await runCommand(["migrate"], { settings, release });
  if (code !== 0) throw new Error(`webhookflow migrate failed:\n${stderr}`);
}
