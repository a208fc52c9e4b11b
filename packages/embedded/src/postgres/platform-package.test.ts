import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ensureCopy, tryToLinkLibraries } from "./platform-package.ts";

const LINK = { source: "native/lib/libicu.so.60.2", target: "native/lib/libicu.so.60" };

function installPackage() {
  const folder = mkdtempSync(join(tmpdir(), "webhookflow-binaries-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [installed, copy] = [join(folder, "installed"), join(folder, "cache/copy")];
  mkdirSync(join(installed, "native/lib"), { recursive: true });
  writeFileSync(join(installed, LINK.source), "library");
  writeFileSync(join(installed, "native/pg-symlinks.json"), JSON.stringify([LINK]));
  const link = join(copy, LINK.target);
  return { installed, copy, link, ensure: () => ensureCopy(installed, copy, () => existsSync(link)) };
}

test.for([true, false])("a copy outlives the installed package (libraries linked: %s)", (isLinked) => {
  const { installed, link, ensure } = installPackage();
  if (isLinked) tryToLinkLibraries(installed);

  ensure();
  rmSync(installed, { recursive: true });

  expect(readlinkSync(link)).toBe("libicu.so.60.2");
  expect(readFileSync(link, "utf8")).toBe("library");
});

test("a copy that does not work is replaced", () => {
  const { copy, link, ensure } = installPackage();
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(join(copy, "../../uninstalled"), link);

  ensure();

  expect(readFileSync(link, "utf8")).toBe("library");
  expect(readdirSync(dirname(copy))).toEqual(["copy"]);
});

test("a copy that works is left alone, since a server may be running from it", () => {
  const { installed, link, ensure } = installPackage();
  ensure();
  writeFileSync(join(installed, LINK.source), "changed");

  ensure();

  expect(readFileSync(link, "utf8")).toBe("library");
});
