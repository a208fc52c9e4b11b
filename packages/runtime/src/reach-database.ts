import { setTimeout as sleep } from "node:timers/promises";
import { OperatorError } from "@webhookflow/core/operator-error";
import { isDatabaseUnavailable } from "@webhookflow/db/connection/unavailable";
import { type Identity, readIdentity, withSession } from "@webhookflow/db/migrations/migration-session";
import { errorCode, errorReason } from "./describe-error.ts";

const OLDEST_POSTGRES = 15;
const PATIENCE_MS = 15_000;
const RETRY_MS = 250;

export type DatabaseSetting = "DATABASE_URL" | "MIGRATION_DATABASE_URL";

/**
 * Proves that `url` leads to a database that WebhookFlow can use. Given `onWait`, it first waits a while
 * for a server that is starting at the same time.
 */
export async function reachDatabase(
  url: string,
  setting: DatabaseSetting,
  onWait?: (message: string) => void,
): Promise<Identity> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let tries = 0; ; tries++) {
    try {
      return assertSupported(await withSession(url, readIdentity), setting);
    } catch (error) {
      if (error instanceof OperatorError) throw error;
      const failure = `Cannot connect to the PostgreSQL of ${setting}: ${errorReason(error)}.`;
      if (!onWait || !isDatabaseUnavailable(error) || Date.now() > deadline)
        throw new OperatorError(`${failure} ${advise(error)}`);
      if (tries === 0) onWait(`${failure} Trying again for ${PATIENCE_MS / 1000} s`);
      await sleep(RETRY_MS);
    }
  }
}

function advise(error: unknown): string {
  if (errorCode(error) === "3D000") return "Create the database, or correct its name.";
  if (errorCode(error)?.startsWith("28")) return "Check the user and the password.";
  return "Check that the server is running, and the URL's host, port and sslmode.";
}

function assertSupported(identity: Identity, setting: DatabaseSetting): Identity {
  const { serverVersion, encoding } = identity;
  if (serverVersion < OLDEST_POSTGRES) {
    throw new OperatorError(
      `${setting} leads to PostgreSQL ${serverVersion}. Upgrade it to ${OLDEST_POSTGRES} or later.`,
    );
  }
  if (encoding !== "UTF8") {
    throw new OperatorError(
      `The database of ${setting} is encoded as ${encoding}, which cannot hold every event. Create one with ` +
        "ENCODING 'UTF8' TEMPLATE template0.",
    );
  }
  return identity;
}
