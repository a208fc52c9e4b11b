import type { Job } from "@webhookflow/core/delivery/jobs";
import { type Processor, Queue, type QueueOptions, Worker, type WorkerOptions } from "bullmq";
import { type Backend, QUEUE_NAME, type QueueState } from "./backend.ts";
import { PATIENCE_MS } from "./deadline.ts";
import { connectToRedis, type RedisClient } from "./redis-client.ts";
import type { RedisAddress } from "./redis-url.ts";

const RECONNECT_MS = 500;

/** `SET … XX` of a key that never exists changes nothing, and is refused whenever a real write would be. */
const INSPECT_SCRIPT = `
  redis.call("SET", KEYS[1], "", "XX")
  return { redis.call("HEXISTS", KEYS[2], "paused"), redis.call("LLEN", KEYS[3]), redis.call("ZCARD", KEYS[4]) }`;
const INSPECT_KEYS = ["never-set", "meta", "wait", "delayed"];

export class RedisBackend implements Backend {
  readonly name = "redis";
  readonly #address: RedisAddress;
  readonly #prefix: string;
  readonly #clients: RedisClient[] = [];
  #producer: RedisClient | undefined;

  constructor(address: RedisAddress, namespace: string) {
    this.#address = address;
    // The braces are a hash tag: they keep all of the queue's keys on one node of a cluster.
    this.#prefix = `{webhookflow:${namespace}}`;
  }

  createQueue(options: Omit<QueueOptions, "connection">): Queue<Job> {
    const connection = this.#producerClient();
    return new Queue<Job>(QUEUE_NAME, {
      ...options,
      prefix: this.#prefix,
      connection,
      skipVersionCheck: true,
    });
  }

  createWorker(processor: Processor<Job>, options: Omit<WorkerOptions, "connection">): Worker<Job> {
    const connection = this.#own(
      connectToRedis(this.#address, {
        enableOfflineQueue: true,
        maxRetriesPerRequest: null,
        reconnectMs: RECONNECT_MS,
      }),
    );
    return new Worker<Job>(QUEUE_NAME, processor, { ...options, prefix: this.#prefix, connection });
  }

  async inspect(queue: Queue<Job>): Promise<QueueState> {
    const keys = INSPECT_KEYS.map((name) => queue.toKey(name));
    const answer = await this.#producerClient().eval(INSPECT_SCRIPT, keys.length, ...keys);
    const [paused, waiting, delayed]: unknown[] = Array.isArray(answer) ? answer : [];
    if (typeof waiting !== "number" || typeof delayed !== "number") throw new Error("Protocol error");
    return { paused: paused === 1, waiting, delayed };
  }

  async evictionPolicy(): Promise<string | null> {
    return /^maxmemory_policy:(\S+)/m.exec(await this.#producerClient().info("memory"))?.[1] ?? null;
  }

  disconnect(): void {
    for (const client of this.#clients.splice(0)) {
      client.disconnect();
      // A worker that was reconnecting when it closed would open its connection again, and keep it for good.
      client.connect = () => Promise.reject(new Error("Connection is closed."));
    }
  }

  /** It fails at once rather than wait for Redis, and is replaced rather than reconnected. */
  #producerClient(): RedisClient {
    this.#producer ??= this.#own(
      connectToRedis(this.#address, {
        enableOfflineQueue: false,
        commandTimeout: PATIENCE_MS,
        reconnectMs: null,
      }),
    );
    return this.#producer;
  }

  /** Keeps the client for `disconnect`, and also the copy that BullMQ makes of it for blocking commands. */
  #own(client: RedisClient): RedisClient {
    const duplicate = client.duplicate;
    this.#clients.push(client);
    // BullMQ passes errors on while it is open. Without a listener, ioredis would print them after that.
    client.on("error", () => {});
    return Object.assign(client, {
      duplicate: (...overrides: unknown[]) => this.#own(Reflect.apply(duplicate, client, overrides)),
    });
  }
}
