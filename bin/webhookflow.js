#!/usr/bin/env node
// Keep to syntax that an old Node.js can parse, or it never gets as far as the message below.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const bundle = new URL("../apps/cli/dist/main.js", import.meta.url);
const [major, minor] = process.versions.node.split(".").map(Number);

function fail(message) {
  console.error(message);
  process.exit(1);
}

if (major < 20 || (major === 20 && minor < 19)) {
  fail(`WebhookFlow needs Node.js 20.19 or later, and this is ${process.versions.node}.`);
}
if (!existsSync(bundle)) {
  fail(
    `WebhookFlow is not built yet. Run "npm run build" in ${fileURLToPath(new URL("..", import.meta.url))}`,
  );
}
import(bundle.href).catch(fail);
