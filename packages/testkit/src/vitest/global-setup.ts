import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { packageRoot } from "@webhookflow/runtime/package-files";
import { startSharedServers } from "../shared-servers.ts";

/** Tests run the bundle, so it is built first: a bare `vitest run` must not test old code. */
export function setup(): Promise<() => Promise<void>> {
  execFileSync(process.execPath, [join(packageRoot, "apps/cli/build.js")], { stdio: "inherit" });
  return startSharedServers();
}
