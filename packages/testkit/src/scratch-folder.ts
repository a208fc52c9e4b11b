import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface ScratchFolder {
  path: string;
  remove(): void;
}

export function createScratchFolder(purpose: string): ScratchFolder {
  const path = mkdtempSync(join(tmpdir(), `webhookflow-${purpose}-`));
  return { path, remove: () => rmSync(path, { recursive: true, force: true, maxRetries: 5 }) };
}
