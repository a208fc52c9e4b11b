import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, rmSync, statfsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createScratchFolder } from "./scratch-folder.ts";

const CHUNK = Buffer.alloc(256 * 1024);

export interface SmallDisk {
  path: string;
  /** Writes a file, as another program might, until only this much is free. */
  fill(leaveBytes?: number): void;
  /** Makes empty files until no inode is left. */
  useUpInodes(): void;
  /** Removes what those two made. */
  clear(): void;
  close(): void;
}

/** A tmpfs. Throws where mounting is not permitted. */
export function mountSmallDisk(mebibytes: number, inodes = 4_000): SmallDisk {
  const { path, remove } = createScratchFolder("disk");
  const options = `size=${mebibytes}m,nr_inodes=${inodes},mode=700`;
  try {
    execFileSync("mount", ["-t", "tmpfs", "-o", options, "tmpfs", path], { stdio: "pipe" });
  } catch (error) {
    remove();
    throw error;
  }
  const filler = join(path, "filler");
  const freeBytes = (): number => statfsSync(path).bavail * statfsSync(path).bsize;
  return {
    path,
    fill: (leaveBytes = -1) =>
      untilFull(filler, () => {
        while (freeBytes() > leaveBytes) appendFileSync(join(filler, "bytes"), CHUNK);
      }),
    useUpInodes: () =>
      untilFull(filler, () => {
        for (let index = 0; index < inodes; index++) writeFileSync(join(filler, String(index)), "");
      }),
    clear: () => rmSync(filler, { recursive: true, force: true }),
    close() {
      execFileSync("umount", ["--lazy", path]);
      remove();
    },
  };
}

export function canMount(): boolean {
  try {
    mountSmallDisk(1).close();
    return true;
  } catch {
    return false;
  }
}

function untilFull(folder: string, write: () => void): void {
  try {
    mkdirSync(folder, { recursive: true });
    write();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOSPC") throw error;
  }
}
