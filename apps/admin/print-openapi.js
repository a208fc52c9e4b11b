// Prints the OpenAPI document from the source, with no database: `node apps/admin/print-openapi.js`.
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const bundle = new URL(`../../node_modules/.cache/openapi-${process.pid}.mjs`, import.meta.url);

await build({
  entryPoints: [fileURLToPath(new URL("src/openapi/build-document.ts", import.meta.url))],
  outfile: fileURLToPath(bundle),
  bundle: true,
  format: "esm",
  platform: "node",
  // For the CommonJS packages in the bundle.
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
});
try {
  const { buildOpenApiDocument } = await import(bundle);
  console.log(JSON.stringify(await buildOpenApiDocument(), null, 2));
} finally {
  rmSync(bundle);
}
