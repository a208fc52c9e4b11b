import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "@webhookflow/runtime/package-files";
import { type ChildOptions, startChild } from "./child.ts";

export interface Release {
  name: string;
  commit: string;
}

/** Newest first. The upgrade tests start from each; the benchmarks and the chaos run use the newest. */
export const RELEASES: [Release, ...Release[]] = [
  { name: "10cc384", commit: "10cc3841cded9053682bf2a8e7d61f8c85125a67" },
];

export const [LATEST_RELEASE] = RELEASES;

/** Ignored by git, and so by Biome; outside what TypeScript and Vitest include. */
const CACHE = join(packageRoot, ".tools/releases");

/** Its source, its dependencies and its build. The folder exists only once it is whole. */
export function releaseFolder({ commit }: Release): string {
  return join(CACHE, `${commit}-${process.platform}-${process.arch}`);
}

/** Why it cannot be run now, or undefined if it can. */
export function whyUnavailable(release: Release): string | undefined {
  if (existsSync(releaseFolder(release))) return undefined;
  if (!isInHistory(release)) return notInHistory(release);
  return `release ${release.name} is not built: run "npm run build:releases"`;
}

/**
 * Builds it from git history, with its own lockfile and build script, unless that has been done. Each caller
 * works in a folder of its own and renames it, so callers at the same moment need no lock.
 */
export async function buildRelease(release: Release): Promise<Release> {
  const folder = releaseFolder(release);
  if (existsSync(folder)) return release;
  if (!isInHistory(release)) throw new Error(notInHistory(release));

  console.error(`Building release ${release.name}…`);
  mkdirSync(CACHE, { recursive: true });
  const cwd = mkdtempSync(join(CACHE, "unfinished-"));
  try {
    await run("git", ["archive", "--output", join(cwd, "source.tar"), release.commit], { cwd: packageRoot });
    await run("tar", ["-xf", "source.tar"], { cwd });
    rmSync(join(cwd, "source.tar"));
    // Without the ceiling, Turborepo would take the release for an ignored part of this repository.
    const env = { ...process.env, GIT_CEILING_DIRECTORIES: CACHE };
    await run(process.execPath, ["scripts/build.js"], { cwd, env });
    renameSync(cwd, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
  return release;
}

function isInHistory({ commit }: Release): boolean {
  return spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: packageRoot }).status === 0;
}

function notInHistory({ name }: Release): string {
  return `release ${name} is not in this copy's git history: use a full clone, or run "git fetch --unshallow"`;
}

async function run(program: string, args: string[], options: ChildOptions): Promise<void> {
  const { code, stdout, stderr } = await startChild(program, args, options).exited;
  if (code !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${stdout}${stderr}`);
}
