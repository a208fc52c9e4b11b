import { join } from "node:path";
import { packageRoot } from "@webhookflow/runtime/package-files";
import { releaseFolder } from "@webhookflow/testkit/releases";
import { Contract } from "./contract.ts";

export async function readDeclarations(release) {
  const root = release ? releaseFolder(release) : packageRoot;
  const { DECLARATIONS } = await import(join(root, "packages/runtime/src/settings/declarations.ts"));
  return Object.values(DECLARATIONS).map((setting) => ({ name: setting.name, default: setting.default }));
}

export function settingsContract(declarations) {
  const contract = new Contract();
  for (const setting of declarations)
    contract.offer(`${setting.name} defaults to ${setting.default ?? "unset"}`);
  return contract;
}
