import type { Job } from "@webhookflow/core/delivery/jobs";
import { Queue, Worker } from "bullmq";
import { Cluster, Redis, type RedisOptions } from "ioredis";
import { type Backend, QUEUE_NAME } from "./backend.ts";

const RECONNECT_MS = 500;
const COMMAND_TIMEOUT_MS = 2_000;
const CLUSTER_URL = /^(rediss?)\+cluster:\/\/(?:(.*)@)?([^/@]+)/;

export function createRedisBackend(url: string, namespace: string): Backend {
  // The braces are a hash tag: they keep all of the queue's keys on one node of a cluster.
  const prefix = `{webhookflow:${namespace}}`;
  // Producers must fail at once rather than wait for Redis: the sweeper restores what they drop.
  const producer = connect(url, { enableOfflineQueue: false, commandTimeout: COMMAND_TIMEOUT_MS });
  const clients = [producer];

  return {
    name: "redis",
    createQueue: (options) =>
      new Queue<Job>(QUEUE_NAME, { ...options, prefix, connection: producer, skipVersionCheck: true }),
    createWorker(processor, options) {
      const connection = connect(url, { maxRetriesPerRequest: null });
      clients.push(connection);
      return new Worker<Job>(QUEUE_NAME, processor, { ...options, prefix, connection });
    },
    isConnected: () => producer.status === "ready",
    evictionPolicy: async () => /^maxmemory_policy:(\S+)/m.exec(await producer.info("memory"))?.[1] ?? null,
    disconnect() {
      for (const client of clients) client.disconnect();
    },
  };
}

function connect(url: string, options: RedisOptions): Redis | Cluster {
  const cluster = CLUSTER_URL.exec(url);
  const client = cluster
    ? connectToCluster(cluster, options)
    : new Redis(url, { ...options, retryStrategy: () => RECONNECT_MS });
  // BullMQ passes these on while it is open. Without a listener, ioredis would print them after that.
  client.on("error", () => {});
  return client;
}

function connectToCluster(
  [, scheme, credentials, hosts = ""]: RegExpExecArray,
  options: RedisOptions,
): Cluster {
  const { enableOfflineQueue = true, ...redisOptions } = options;
  const { username, password } = new URL(`redis://${credentials ?? ""}@host`);
  return new Cluster(
    hosts.split(",").map((host) => `redis://${host}`),
    {
      enableOfflineQueue,
      clusterRetryStrategy: () => RECONNECT_MS,
      redisOptions: {
        ...redisOptions,
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        tls: scheme === "rediss" ? {} : undefined,
      },
    },
  );
}
