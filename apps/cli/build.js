// Bundles the command into dist/. Workspace packages are inlined; third-party packages stay external, and
// are installed as the dependencies of the root package.json.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** Each becomes dist/<name>.js. Code that runs in a thread or a process of its own needs a line here. */
const entryPoints = {
  main: "src/main.ts",
  "start-worker": "src/start/worker-main.ts",
  "lookup-main": "../worker/src/http/dns/lookup-main.ts",
  "sandbox-thread": "../../packages/sandbox/src/sandbox-thread.ts",
};

const here = fileURLToPath(new URL(".", import.meta.url));
const outdir = join(here, "dist");
const { dependencies } = JSON.parse(readFileSync(join(here, "../../package.json"), "utf8"));

const externalDependencies = {
  name: "external-dependencies",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind }) => {
      if (kind === "entry-point" || path.startsWith("@webhookflow/")) return undefined;
      const name = path.split("/", path.startsWith("@") ? 2 : 1).join("/");
      if (isBuiltin(path) || Object.hasOwn(dependencies, name)) return { external: true };
      return { errors: [{ text: `Add "${name}" to the dependencies of the root package.json` }] };
    });
  },
};

const { outputFiles } = await build({
  absWorkingDir: here,
  entryPoints,
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  plugins: [externalDependencies],
  logLevel: "warning",
  write: false,
}).catch((error) => {
  // esbuild has already printed its own errors.
  if (error.errors) process.exit(1);
  throw error;
});

// Files are swapped in whole, and old ones go last, so a process that starts meanwhile finds a full bundle.
mkdirSync(outdir, { recursive: true });
for (const { path, contents } of outputFiles) {
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}
const built = new Set(outputFiles.map(({ path }) => basename(path)));
for (const name of readdirSync(outdir)) {
  if (name.endsWith(".js") && !built.has(name)) rmSync(join(outdir, name), { force: true });
}
