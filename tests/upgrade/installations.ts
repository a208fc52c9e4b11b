import { runMigrate } from "@webhookflow/testkit/command";
import { startGateway } from "@webhookflow/testkit/gateway";
import { isListening, reservePort } from "@webhookflow/testkit/ports";
import { createScratchFolder } from "@webhookflow/testkit/scratch-folder";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { isWorker, start } from "../start/started.ts";

// Each starts the release, and gives:
//   old           a client of it
//   loseWorker()  ends its worker's work in mid-attempt, and leaves the rest running
//   upgrade()     follows docs/upgrading.md, and gives today's { client, logs, startWorker }. Where the worker cannot
//                 start apart from the rest, it is already running and there is no `startWorker`

export async function separateProcesses(release, backend, defer) {
  const old = await startGateway({ release, backend });
  defer(old.stop);
  return {
    old,
    loseWorker: () => old.workers[0].kill(),
    async upgrade() {
      await Promise.all([...old.ingests, ...old.admins].map((one) => one.stop()));
      await runMigrate(old.settings);
      const client = await startGateway({ backend, database: { url: old.databaseUrl }, workers: 0 });
      defer(client.stop);
      return { client, logs: client.logs, startWorker: () => client.addProcess("worker") };
    },
  };
}

export async function embeddedFolder(release, defer) {
  const folder = createScratchFolder("upgrade");
  defer(folder.remove);
  const port = await reservePort();
  const old = await start(folder.path, { PORT: port }, release);
  // Frozen at first, since a killed one would be replaced at once.
  const worker = old.children().find(isWorker);
  async function stopOld() {
    if (!old.isRunning()) return;
    old.signal("SIGTERM");
    await waitFor(async () => !(await isListening(port)));
    if (old.children().some(({ pid }) => pid === worker.pid)) process.kill(worker.pid, "SIGKILL");
    await old.exited;
  }
  defer(stopOld);
  return {
    old,
    loseWorker: () => process.kill(worker.pid, "SIGSTOP"),
    async upgrade() {
      await stopOld();
      const client = await start(folder.path, { PORT: port });
      defer(() => {
        client.signal("SIGTERM");
        return client.exited;
      });
      return { client, logs: client.output };
    },
  };
}
