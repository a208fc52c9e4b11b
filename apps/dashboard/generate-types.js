// Writes the API client's types from the OpenAPI document. Every type check runs this first, so they cannot go stale.
// The generator calls a compiler API that TypeScript 7 lacks, which is the only use of this package's TypeScript 5.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import openapiTypeScript, { astToString } from "openapi-typescript";

const printer = fileURLToPath(new URL("../admin/print-openapi.js", import.meta.url));
const document = JSON.parse(execFileSync(process.execPath, [printer], { maxBuffer: Infinity }));
const types = astToString(await openapiTypeScript(document, { defaultNonNullable: false }));

mkdirSync(new URL("generated", import.meta.url), { recursive: true });
writeFileSync(new URL("generated/openapi.ts", import.meta.url), types);
