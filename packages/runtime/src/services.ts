import type { ConfigurationCache } from "@webhookflow/db/configuration/configuration-cache";
import type { Database } from "@webhookflow/db/connection/database";
import type { DeliveryQueue } from "@webhookflow/queue/delivery-queue";
import type { Telemetry } from "@webhookflow/telemetry/telemetry";
import type { Logger } from "pino";
import type { Disk } from "./disk.ts";
import type { Role, Settings } from "./settings/settings.ts";

/** What every app is given. The command opens these once for each process. */
export interface Services {
  role: Role;
  settings: Settings;
  logger: Logger;
  db: Database;
  configuration: ConfigurationCache;
  queue: DeliveryQueue;
  /** Only with the embedded database. */
  disk?: Disk | undefined;
  telemetry: Telemetry;
  version: string;
}
