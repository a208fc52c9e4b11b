import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import type { Account } from "./account.ts";

export interface Launch {
  /** The folder that holds `initdb` and `postgres`. */
  binaries: string;
  account: Account | undefined;
  directory: string;
  logFile: string;
}

/** Starts one of PostgreSQL's programs. `args` is given the path by which the program reaches the folder. */
export function launch(
  program: "initdb" | "postgres",
  { binaries, account, directory, logFile }: Launch,
  args: (directory: string) => string[],
): ChildProcess {
  const log = openSync(logFile, "a", 0o600);
  // Another account cannot pass through root's private folders, but it can use one that root opened for it.
  const opened = account ? [openSync(directory, "r")] : [];
  try {
    return spawn(join(binaries, program), args(account ? "/proc/self/fd/3" : directory), {
      ...account,
      cwd: "/",
      // None of our secrets, no PG* variable, and no locale that may not be installed.
      env: { PATH: process.env.PATH, LC_ALL: "C", TZ: "UTC" },
      // Ctrl-C goes to the whole process group, and the database has to outlast its clients.
      detached: true,
      stdio: ["ignore", log, log, ...opened],
    });
  } finally {
    for (const descriptor of [log, ...opened]) closeSync(descriptor);
  }
}
