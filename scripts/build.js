// Installs and builds whatever is missing or stale. It needs only Node.js and npm.
import { rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import "../bin/check-node.js";
import { installDependencies, installPnpm } from "./install.js";
import { root, run } from "./run.js";

const { NODE_ENV, ...inherited } = process.env;
const env = {
  ...inherited,
  PATH: [installPnpm(), join(root, "node_modules/.bin"), process.env.PATH].join(delimiter),
  TURBO_TELEMETRY_DISABLED: "1",
  // pnpm reads .npmrc, but not a registry that was given to npm by flag or variable.
  pnpm_config_registry:
    inherited.pnpm_config_registry ?? inherited.npm_config_registry ?? inherited.NPM_CONFIG_REGISTRY,
};

installDependencies(env);

// Turborepo restores a cached build over whatever is there, and a package must hold no leftovers.
if (process.argv.includes("--clean")) {
  for (const app of ["cli", "dashboard"])
    rmSync(join(root, "apps", app, "dist"), { recursive: true, force: true });
}
console.error("Building what has changed…");
run("turbo", ["run", "build"], { env, quiet: true });
