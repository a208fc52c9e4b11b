import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** This file runs from source and from the bundle, at different depths, so the root is searched for. */
function findPackage(folder: string): { root: string; version: string } {
  const file = join(folder, "package.json");
  if (existsSync(file)) {
    const manifest: { name?: string; version: string } = JSON.parse(readFileSync(file, "utf8"));
    if (manifest.name === "webhookflow") return { root: folder, version: manifest.version };
  }
  if (dirname(folder) === folder) throw new Error("The webhookflow package has lost its package.json");
  return findPackage(dirname(folder));
}

const found = findPackage(dirname(fileURLToPath(import.meta.url)));

export const version: string = found.version;
export const packageRoot: string = found.root;
export const migrationsFolder: string = join(packageRoot, "drizzle");
export const dashboardFolder: string = join(packageRoot, "apps/dashboard/dist");
/** Holds `main.js` and the other entry points that apps/cli/build.js lists. */
export const bundleFolder: string = join(packageRoot, "apps/cli/dist");
export const commandFile: string = join(packageRoot, "bin/webhookflow.js");
