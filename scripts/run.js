import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs a tool to its end, and exits if it fails. Its output goes to stderr, since `npm pack` owns stdout;
 * with `quiet`, only if it fails.
 */
export function run(command, args, { cwd = root, env = process.env, quiet = false } = {}) {
  const sink = quiet ? "pipe" : 2;
  const { status, error, output } = spawnSync(command, args, {
    cwd,
    env,
    stdio: ["ignore", sink, sink],
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (status === 0) return;
  if (quiet && output) console.error(output.join(""));
  console.error(`Failed: ${command} ${args.join(" ")}${error ? ` (${error.message})` : ""}`);
  process.exit(status ?? 1);
}
