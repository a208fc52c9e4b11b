import type { Sql } from "postgres";
import { runMigrate } from "./command.ts";
import { connectSql, createDatabase } from "./databases.ts";
import { startTestPostgres } from "./postgres.ts";
import { startTestRedis } from "./redis.ts";
import type { Release } from "./releases.ts";
import type { Defer } from "./scope.ts";
import {
  createEmptyDatabase,
  createMigratedDatabase,
  sharedServers,
  TEST_ENCRYPTION_KEY,
} from "./shared-servers.ts";

export type Backend = "redis" | "postgres";

export interface StorageOptions {
  /** Default: `redis` when `redis` is given, else `postgres`. */
  backend?: Backend;
  /** A server of the caller's own, on which the gateway gets a new database. The caller closes it. */
  postgres?: { url: string };
  /** A server or cluster of the caller's own. The caller closes it. */
  redis?: { url: string };
  /** A database that is already migrated, in place of a new one. The caller removes it. */
  database?: { url: string };
  /** A built release, which migrates the new database and runs every process in place of today's command. */
  release?: Release | undefined;
}

export interface Storage {
  backend: Backend;
  databaseUrl: string;
  redisUrl: string | undefined;
  /** Rows come back in camelCase, and bigints as numbers. Name tables with their schema, `webhookflow`. */
  sql: Sql;
}

/** The caller's servers, or else the shared ones, or else, in a plain script, private ones. */
export async function openStorage(options: StorageOptions, defer: Defer): Promise<Storage> {
  const backend = options.backend ?? (options.redis ? "redis" : "postgres");
  const databaseUrl = options.database?.url ?? (await newDatabase(options, defer));
  const redisUrl = backend === "redis" ? await findRedis(options, defer) : undefined;
  const sql = connectSql(databaseUrl);
  defer(() => sql.end({ timeout: 1 }));
  return { backend, databaseUrl, redisUrl, sql };
}

async function newDatabase({ postgres, release }: StorageOptions, defer: Defer): Promise<string> {
  const isShared = !postgres && sharedServers() !== undefined;
  const { url, drop } = isShared
    ? await (release ? createEmptyDatabase() : createMigratedDatabase())
    : await createDatabase((postgres ?? closeLater(await startTestPostgres(), defer)).url);
  if (isShared) defer(drop);
  if (release || !isShared)
    await runMigrate({ DATABASE_URL: url, ENCRYPTION_KEY: TEST_ENCRYPTION_KEY }, release);
  return url;
}

async function findRedis({ redis }: StorageOptions, defer: Defer): Promise<string> {
  return redis?.url ?? sharedServers()?.redisUrl ?? closeLater(await startTestRedis(), defer).url;
}

function closeLater<Server extends { close(): Promise<void> }>(server: Server, defer: Defer): Server {
  defer(server.close);
  return server;
}
