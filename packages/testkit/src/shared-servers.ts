import { runMigrate } from "./command.ts";
import { createDatabase, type TestDatabase } from "./databases.ts";
import { startTestPostgres } from "./postgres.ts";
import { findProgram } from "./programs.ts";
import { startTestRedis } from "./redis.ts";

export const TEST_ENCRYPTION_KEY = "7e57".repeat(16);
export const TEST_ADMIN_KEY = "admin-key-for-tests-only";

/** Vitest's workers learn of the servers through the environment. */
const VARIABLE = "WEBHOOKFLOW_TEST_SERVERS";

export interface SharedServers {
  postgresUrl: string;
  /** A database migrated under `TEST_ENCRYPTION_KEY`. */
  template: string;
  redisUrl: string | undefined;
}

/** One PostgreSQL and one Redis for every gateway of this run. Returns the way to stop them. */
export async function startSharedServers(): Promise<() => Promise<void>> {
  const [postgres, redis] = await Promise.all([
    startTestPostgres({ settings: { max_connections: 400 } }),
    findProgram("redis-server") ? startTestRedis() : undefined,
  ]);
  const stop = async (): Promise<void> => void (await Promise.all([postgres.close(), redis?.close()]));
  try {
    const template = await createDatabase(postgres.url);
    await runMigrate({ DATABASE_URL: template.url, ENCRYPTION_KEY: TEST_ENCRYPTION_KEY });
    const servers: SharedServers = {
      postgresUrl: postgres.url,
      template: template.name,
      redisUrl: redis?.url,
    };
    process.env[VARIABLE] = JSON.stringify(servers);
    return stop;
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Undefined in a script that has not called `startSharedServers`. */
export function sharedServers(): SharedServers | undefined {
  const servers = process.env[VARIABLE];
  return servers ? JSON.parse(servers) : undefined;
}

export function createEmptyDatabase(): Promise<TestDatabase> {
  return createDatabase(requireSharedServers().postgresUrl);
}

/** The cheapest start for a test that needs the schema and no process. It is an installation of its own. */
export async function createMigratedDatabase(): Promise<TestDatabase> {
  const { postgresUrl, template } = requireSharedServers();
  const database = await createDatabase(postgresUrl, template);
  await database.sql`update webhookflow.installation set id = gen_random_uuid()`;
  return database;
}

function requireSharedServers(): SharedServers {
  const servers = sharedServers();
  if (!servers)
    throw new Error("No shared servers: put this test under tests/, or call startSharedServers()");
  return servers;
}
