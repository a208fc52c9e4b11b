import type { ChildProcess } from "node:child_process";

/** Resolves, once the process has ended or has failed to begin, with a few words on how. */
export function ending(child: ChildProcess): Promise<string> {
  return new Promise((resolve) => {
    child.on("error", (error) => resolve(error.message));
    child.once("exit", (code, signal) => resolve(signal ? `signal ${signal}` : `exit code ${code}`));
  });
}
