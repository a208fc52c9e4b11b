import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "@webhookflow/runtime/package-files";
import { startSharedServers } from "../shared-servers.ts";

/** Tests run the bundle and the dashboard, so those are built first: a bare `vitest run` must not test old code. */
export function setup(): Promise<() => Promise<void>> {
  execFileSync(process.execPath, [join(packageRoot, "apps/cli/build.js")], { stdio: "inherit" });
  buildDashboardIfStale();
  return startSharedServers();
}

function buildDashboardIfStale(): void {
  const cwd = join(packageRoot, "apps/dashboard");
  const changedAt = (path: string): number =>
    statSync(join(cwd, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = readdirSync(join(cwd, "src"), { recursive: true, encoding: "utf8" }).map(
    (path) => `src/${path}`,
  );
  const builtAt = changedAt("dist/index.html");
  if ([...sources, "index.html", "vite.config.js", "package.json"].every((path) => changedAt(path) < builtAt))
    return;
  execFileSync(process.execPath, ["node_modules/vite/bin/vite.js", "build", "--logLevel", "warn"], {
    cwd,
    stdio: "inherit",
    // Vitest sets it to "test", which would give React's development build.
    env: { ...process.env, NODE_ENV: "production" },
  });
}
