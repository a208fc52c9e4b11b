import { Cluster, Redis, type RedisOptions } from "ioredis";
import type { RedisAddress, SentinelAddress, SingleAddress } from "./redis-url.ts";

export type RedisClient = Redis | Cluster;

export interface ClientOptions extends Pick<RedisOptions, "commandTimeout" | "maxRetriesPerRequest"> {
  enableOfflineQueue: boolean;
  /** The wait before it reconnects by itself. Null: it never does. */
  reconnectMs: number | null;
}

const SENTINEL_TIMEOUT_MS = 1_000;

export function connectToRedis(
  address: RedisAddress,
  { reconnectMs, enableOfflineQueue, ...given }: ClientOptions,
): RedisClient {
  const retryStrategy = (): number | null => reconnectMs;
  const options = {
    ...given,
    username: address.username,
    password: address.password,
    ...(address.tls && { tls: {} }),
    // The ready check needs INFO, and hides a Redis that is loading behind a wait.
    enableReadyCheck: false,
    // A silent peer never acknowledges the goodbye.
    disconnectTimeout: 100,
  };
  if (address.kind === "cluster") {
    return new Cluster(address.nodes, {
      enableOfflineQueue,
      clusterRetryStrategy: retryStrategy,
      redisOptions: options,
    });
  }
  const location =
    address.kind === "single" ? singleOptions(address) : sentinelOptions(address, retryStrategy);
  return new Redis({ ...location, ...options, enableOfflineQueue, retryStrategy });
}

function singleOptions({ host, port, db, options }: SingleAddress): Omit<RedisOptions, "replyMapping"> {
  return { ...options, family: Number(options.family) || 0, host, port, db };
}

function sentinelOptions(
  { sentinels, masterName, db, tls, sentinelUsername, sentinelPassword }: SentinelAddress,
  sentinelRetryStrategy: () => number | null,
): Omit<RedisOptions, "replyMapping"> {
  return {
    // ioredis adds the sentinels that it discovers to the list that it is given.
    sentinels: [...sentinels],
    name: masterName,
    db,
    sentinelUsername,
    sentinelPassword,
    sentinelRetryStrategy,
    sentinelCommandTimeout: SENTINEL_TIMEOUT_MS,
    // After a failover the old master takes writes for some seconds more, so follow the announcement.
    failoverDetector: true,
    ...(tls && { enableTLSForSentinelMode: true, sentinelTLS: {} }),
  };
}
