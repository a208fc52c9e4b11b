import { execFileSync, spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { commandFile } from "@webhookflow/runtime/package-files";
import { startChild } from "@webhookflow/testkit/child";
import { reservePort } from "@webhookflow/testkit/ports";
import { createScratchFolder } from "@webhookflow/testkit/scratch-folder";
import { gatewayForTest, subscriberForTest } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { expect, onTestFinished, test } from "vitest";

const SLOW_NAMES = 80;
const RECORDS = {
  "shop.cluster.test": [127, 0, 0, 1],
  "pinned.test": [127, 0, 0, 2],
  "denied.test": [127, 0, 0, 2],
};

/** Never answers for a name that starts with "slow". resolv.conf cannot name a port, so this needs 53. */
async function startNameServer() {
  const asked = new Set();
  const server = createSocket("udp4").on("message", (query, { port, address }) => {
    const labels = [];
    let at = 12;
    for (; query[at]; at += query[at] + 1) labels.push(query.toString("latin1", at + 1, at + 1 + query[at]));
    const name = labels.join(".");
    asked.add(name);
    if (name.startsWith("slow")) return;
    const ipv4 = query.readUInt16BE(at + 1) === 1 && RECORDS[name];
    const flags = [0x81, RECORDS[name] ? 0x80 : 0x83, 0, 1, 0, ipv4 ? 1 : 0, 0, 0, 0, 0];
    const record = ipv4 ? [0xc0, 12, 0, 1, 0, 1, 0, 0, 0, 0, 0, 4, ...ipv4] : [];
    server.send(
      Buffer.from([query[0], query[1], ...flags, ...query.subarray(12, at + 5), ...record]),
      port,
      address,
    );
  });
  const address = `127.53.${randomInt(256)}.${randomInt(1, 255)}`;
  await once(server.bind(53, address), "listening");
  onTestFinished(() => void server.close());
  return { address, asked };
}

/** A worker that sees these files in place of those in /etc. */
async function startWorkerWith(files, settings) {
  const folder = createScratchFolder("etc");
  onTestFinished(folder.remove);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder.path, name), text);
  const script = 'for name in *; do mount --bind "$name" "/etc/$name" || exit; done; exec "$@"';
  const worker = startChild(
    "unshare",
    ["-m", "sh", "-c", script, "sh", process.execPath, commandFile, "worker"],
    {
      cwd: folder.path,
      env: { PATH: process.env.PATH, PORT: String(await reservePort()), ...settings },
    },
  );
  onTestFinished(() => worker.signal("SIGKILL"));
  return worker;
}

function processes() {
  return execFileSync("ps", ["-A", "-o", "ppid=,pid=,stat="], { encoding: "utf8" })
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state?.startsWith("Z"))
    .map(([parent, pid]) => ({ parent: Number(parent), pid: Number(pid) }));
}

test("names that hang delay no other, and the system's own names still resolve", async ({ skip }) => {
  const canMount = spawnSync("unshare", ["-m", "mount", "--bind", "/etc/hosts", "/etc/hosts"]).status === 0;
  skip(!canMount, "a mount namespace is not permitted");
  const nameServer = await startNameServer();
  const gateway = await gatewayForTest({ workers: 0 });
  const { port } = await subscriberForTest();
  const worker = await startWorkerWith(
    {
      "resolv.conf": `nameserver ${nameServer.address}\nsearch cluster.test\noptions timeout:30 attempts:1\n`,
      hosts: "127.0.0.1 localhost pinned.test\n",
      "nsswitch.conf": "hosts: files dns\n",
    },
    { ...gateway.settings, EGRESS_DENY: "127.0.0.2" },
  );
  async function sourceFor(hosts) {
    const source = await gateway.createSource();
    for (const host of hosts) {
      const targetUrl = `http://${host}:${port}`;
      await gateway.createSubscription({
        targetUrl,
        sources: [source.name],
        maxRetries: 0,
        timeoutMs: 60_000,
      });
    }
    return async () => (await gateway.send(source)).body.eventId;
  }
  const slowNames = Array.from({ length: SLOW_NAMES }, (_, index) => `slow${index}.test`);
  const sendSlow = await sourceFor(slowNames);
  const sendHealthy = await sourceFor(["shop", "shop.cluster.test", "pinned.test", "localhost"]);
  const sendWrong = await sourceFor(["denied.test", "unknown.test"]);

  const slow = await sendSlow();
  await waitFor(() => slowNames.every((name) => nameServer.asked.has(name)));
  await gateway.waitForEvent(await sendHealthy(), "DELIVERED");

  expect((await gateway.api.get(`/api/events/${slow}`)).body.deliveryLogs).toEqual([]);
  const errorsOf = async (id) =>
    (await gateway.waitForEvent(id, "FAILED")).deliveryLogs.map(({ error }) => error);
  expect((await errorsOf(await sendWrong())).sort()).toEqual([
    expect.stringContaining("The host name does not resolve"),
    expect.stringContaining("denied.test may not be reached"),
  ]);
  expect(await errorsOf(slow)).toEqual(
    Array(SLOW_NAMES).fill(expect.stringContaining("could not be looked up")),
  );

  // A worker that is killed leaves no process behind, not even one that waits for a name.
  nameServer.asked.clear();
  await sendSlow();
  await waitFor(() => nameServer.asked.size > 0);
  const children = processes().filter(({ parent }) => parent === worker.pid);
  expect(children).not.toEqual([]);
  worker.signal("SIGKILL");
  await waitFor(() => !processes().some(({ pid }) => children.some((child) => child.pid === pid)));
});
