import { spawnSync } from "node:child_process";
import { buildRelease, LATEST_RELEASE, type Release } from "@webhookflow/testkit/releases";

export const PROGRAMS = ["plain", "forwarder"] as const;
export type Program = (typeof PROGRAMS)[number];

/** Those that run beside today's build. */
export interface Rivals {
  programs: Program[];
  /** Other builds of WebhookFlow: `release`, and commits under the names that they were given by. */
  builds: Record<string, Release>;
}

/** Reads the list of `--against`, and builds whatever in it has not been built. */
export async function prepareRivals(list: string): Promise<Rivals> {
  const names = list === "none" ? [] : list.split(",");
  const builds = names
    .filter((name) => !PROGRAMS.some((program) => program === name))
    .map((name): [string, Release] => [name, name === "release" ? LATEST_RELEASE : findCommit(name)]);
  for (const [, build] of builds) await buildRelease(build);
  return { programs: PROGRAMS.filter((name) => names.includes(name)), builds: Object.fromEntries(builds) };
}

function findCommit(name: string): Release {
  const args = ["rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`];
  const { status, stdout } = spawnSync("git", args, { cwd: import.meta.dirname, encoding: "utf8" });
  if (status !== 0)
    throw new Error(
      `--against takes release, ${PROGRAMS.join(", ")} or a commit in git's history; not "${name}"`,
    );
  const commit = stdout.trim();
  return { name: commit.slice(0, 7), commit };
}

/** The share of another build's throughput that today's must reach. */
export function goalAgainst(build: string): { atLeast: number } {
  return { atLeast: build === "release" ? 1 : 0.95 };
}
