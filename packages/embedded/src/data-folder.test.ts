import { spawnSync } from "node:child_process";
import {
  chmodSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { openDataFolder } from "./data-folder.ts";
import { storedAdminKey, storedEncryptionKey } from "./keys.ts";
import { findLocalGateway } from "./local-gateway.ts";

let path: string;
beforeEach(() => {
  path = mkdtempSync(join(tmpdir(), "webhookflow-folder-"));
});
afterEach(() => rmSync(path, { recursive: true }));

test("of many simultaneous starts exactly one gets the folder, and the next gets it after its release", async () => {
  const results = await Promise.allSettled(Array.from({ length: 6 }, () => openDataFolder(path)));

  const winners = results.filter(({ status }) => status === "fulfilled");
  expect(winners).toHaveLength(1);
  for (const { reason } of results.filter(({ status }) => status === "rejected")) {
    expect(reason.message).toContain("is already using the data folder");
  }
  winners[0].value.release();
  (await openDataFolder(path)).release();
});

test("a gateway is found only between its announcement and its end", async () => {
  const gateway = { url: "http://127.0.0.1:1", adminKey: "key", databaseUrl: "postgres://127.0.0.1:1" };
  expect(await findLocalGateway(join(path, "missing"))).toBeUndefined();

  const folder = await openDataFolder(path);
  expect(await findLocalGateway(path)).toBeUndefined();
  folder.announce(gateway);
  expect(await findLocalGateway(path)).toEqual(gateway);
  folder.release();
  expect(await findLocalGateway(path)).toBeUndefined();
});

test("a folder of other files is refused and left as it was", async () => {
  writeFileSync(join(path, "notes.txt"), "");
  chmodSync(path, 0o755);

  await expect(openDataFolder(path)).rejects.toThrow("is not a WebhookFlow data folder");
  await expect(openDataFolder(join(path, "notes.txt"))).rejects.toThrow("Set DATA_DIR");
  expect(readdirSync(path)).toEqual(["notes.txt"]);
  expect(statSync(path).mode & 0o777).toBe(0o755);
});

test("a new volume is taken and made private", async () => {
  mkdirSync(join(path, "lost+found"));
  chmodSync(path, 0o755);

  (await openDataFolder(path)).release();

  expect(statSync(path).mode & 0o777).toBe(0o700);
});

test("a folder from a later release is refused", async () => {
  writeFileSync(join(path, "format"), "2\n");

  await expect(openDataFolder(path)).rejects.toThrow('has format "2"');
});

test("keys last; a deleted admin key is replaced, and a deleted encryption key never is", async () => {
  const folder = await openDataFolder(path);
  const [admin, encryption] = [storedAdminKey(folder), storedEncryptionKey(folder)];
  mkdirSync(folder.databaseDirectory);
  expect([storedAdminKey(folder), storedEncryptionKey(folder)]).toEqual([admin, encryption]);

  rmSync(admin.file);
  rmSync(encryption.file);

  expect(storedAdminKey(folder).text).not.toBe(admin.text);
  expect(() => storedEncryptionKey(folder)).toThrow("Restore that file");
  folder.release();
});

test("taking over the lock of a killed gateway leaves links resolvable", async () => {
  const link = join(path, "link");
  const dataDir = join(path, "data");
  (await openDataFolder(dataDir)).release();
  symlinkSync(dataDir, link);
  const dieListening = "net.createServer().listen('lock-00000000.sock', () => process.kill(process.pid, 9))";
  spawnSync(process.execPath, ["-e", dieListening], { cwd: dataDir });
  const require = createRequire(import.meta.url);
  const expected = require.resolve(join(dataDir, "format"));

  const folder = await openDataFolder(dataDir);

  expect(require.resolve(join(link, "format"))).toBe(expected);
  expect(readdirSync(dataDir)).not.toContain("lock-00000000.sock");
  folder.release();
});
