#!/usr/bin/env node
import "./check-node.js";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const bundle = new URL("../apps/cli/dist/main.js", import.meta.url);

function fail(reason) {
  console.error(reason);
  process.exit(1);
}

if (!existsSync(bundle)) {
  const root = fileURLToPath(new URL("..", import.meta.url));
  fail(`WebhookFlow is not built yet. Run "npm run build" in ${root}`);
}
// Not a static import or a top-level await: an old Node.js would fail on those before the check has run.
import(bundle.href).catch(fail);
