import { join } from "node:path";
import { commandFile, packageRoot } from "@webhookflow/runtime/package-files";
import { type Child, type Exit, startChild } from "./child.ts";

/** Settings by their names in the environment. Undefined leaves one unset. */
export type Environment = Record<string, string | number | undefined>;

export interface CommandOptions {
  settings?: Environment;
  /** Default: a folder with no settings file. */
  cwd?: string;
  stdin?: string | Buffer;
}

/** Starts `webhookflow …` as a user would, with none of this process's own settings. */
export function startCommand(args: string[], { settings = {}, cwd, stdin }: CommandOptions = {}): Child {
  const given = Object.entries(settings).map(([name, value]) => [name, value?.toString()]);
  return startChild(process.execPath, [commandFile, ...args], {
    cwd: cwd ?? join(packageRoot, "packages/testkit"),
    env: { PATH: process.env.PATH, HOME: process.env.HOME, ...Object.fromEntries(given) },
    stdin,
  });
}

/** Runs `webhookflow …` to its end. A non-zero exit is a result, not an error. */
export function runCommand(args: string[], options?: CommandOptions): Promise<Exit> {
  return startCommand(args, options).exited;
}

export async function runMigrate(settings: Environment): Promise<void> {
  const { code, stderr } = await runCommand(["migrate"], { settings });
  if (code !== 0) throw new Error(`webhookflow migrate failed:\n${stderr}`);
}
