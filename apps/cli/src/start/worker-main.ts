// The worker process of `webhookflow start`. It has no port: it talks to its parent over the IPC channel.
import type { DiskStatus } from "@webhookflow/core/api/system";
import type { Disk } from "@webhookflow/runtime/disk";
import { openServices } from "@webhookflow/runtime/open-services";
import type { Settings } from "@webhookflow/runtime/settings/settings";
import { logCrashes, stopRequested } from "@webhookflow/runtime/stop-request";
import { startWorker } from "@webhookflow/worker/worker";
import { reportFailure } from "../report-failure.ts";
import { ALIVE_EVERY_MS, type FromWorker, type ToWorker } from "./worker-messages.ts";

/** The longest `timeoutMs`, and time to record. Whatever happens, an orphan does not stay for ever. */
const STOP_DEADLINE_MS = 330_000;

/** As the parent last saw it. Undefined unless the database is embedded. */
let disk: ReportedDisk | undefined;

class ReportedDisk implements Disk {
  latest: DiskStatus;

  constructor(first: DiskStatus) {
    this.latest = first;
  }

  status(): DiskStatus {
    return this.latest;
  }

  claim(): (() => void) | null {
    return this.latest.state === "full" ? null : () => {};
  }
}

function tellParent(message: FromWorker): void {
  // With a callback, a parent that has gone is not an uncaught error.
  process.send?.(message, () => {});
}

async function run(settings: Settings): Promise<void> {
  const services = await openServices(settings, "worker");
  logCrashes(services.logger);
  process.on("message", async ({ kind }: ToWorker) => {
    if (kind !== "read-metrics") return;
    tellParent({ kind: "metrics", snapshot: await services.telemetry.snapshotMetrics() });
  });

  const stopping = stopRequested();
  const worker = await startWorker({ ...services, disk });
  tellParent({ kind: "ready" });
  setInterval(() => worker.findFault() ?? tellParent({ kind: "alive" }), ALIVE_EVERY_MS);

  await stopping;
  setTimeout(() => process.exit(1), STOP_DEADLINE_MS);
  await worker.stop();
  await services.close();
  process.exit(0);
}

process.on("message", (message: ToWorker) => {
  if (message.kind === "disk") {
    disk ??= new ReportedDisk(message.status);
    disk.latest = message.status;
  }
  if (message.kind === "settings") run(message.settings).catch(reportFailure);
});
