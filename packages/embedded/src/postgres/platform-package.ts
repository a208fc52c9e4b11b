import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";

interface LibraryLink {
  source: string;
  target: string;
}

/** Does the work of the package's install script, which package managers may not run. */
export function tryToLinkLibraries(root: string): boolean {
  return libraryLinks(root).every(({ source, target }) => {
    try {
      symlinkSync(relative(dirname(target), source), join(root, target));
      return true;
    } catch {
      return existsSync(join(root, target));
    }
  });
}

/** Leaves a copy that `works`, that anyone can read, and that needs nothing of the installed package. */
export function ensureCopy(installed: string, copy: string, works: () => boolean): void {
  if (works()) return;
  mkdirSync(dirname(copy), { recursive: true });
  const draft = mkdtempSync(`${copy}.`);
  try {
    // From Node.js 22, `cpSync` would point these links back at the installed package, even with `dereference`.
    const links = new Set(libraryLinks(installed).map(({ target }) => join(installed, target)));
    cpSync(join(installed, "native"), join(draft, "native"), {
      recursive: true,
      dereference: true,
      filter: (path) => !links.has(path),
    });
    for (const entry of ["", ...readdirSync(draft, { recursive: true, encoding: "utf8" })]) {
      chmodSync(join(draft, entry), 0o755);
    }
    tryToLinkLibraries(draft);
    if (existsSync(copy) && !works()) rmSync(copy, { recursive: true, force: true });
    renameSync(draft, copy);
  } catch (error) {
    const copiedByAnotherProcess = works();
    if (!copiedByAnotherProcess) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function libraryLinks(root: string): LibraryLink[] {
  return JSON.parse(readFileSync(join(root, "native/pg-symlinks.json"), "utf8"));
}
