import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { reservePort } from "@webhookflow/testkit/ports";
import type { Defer } from "@webhookflow/testkit/scope";

const STALL_MS = 60_000;

/** The arrivals of one run's events, which are numbered from 0. */
export interface Run {
  /** Scattered like a real sender's ids, so that the dedupe index is not written only at its end. */
  externalId(number: number): string;
  /** By event: `performance.now()` at its last arrival. */
  arrivedAt: Float64Array;
  readonly arrivals: number;
  readonly lastArrivalAt: number;
  /** Resolves when each subscriber has each event. */
  complete(): Promise<void>;
  /** Throws if any subscriber got an event twice. */
  assertOnce(): void;
}

export interface Sink {
  /** One URL for each subscriber. */
  targets: string[];
  startRun(events: number): Run;
}

/** Subscribers that do nothing but count, and answer after `delayMs`. */
export async function startSink(subscribers: number, defer: Defer, delayMs = 0): Promise<Sink> {
  const runs: ((subscriber: number, number: number) => void)[] = [];
  const server = createServer({ keepAliveTimeout: 60_000 }, (request, response) => {
    request.resume().on("end", () => {
      const [, run, number] = String(request.headers["x-external-id"]).split("_");
      runs[Number(run)]?.(Number(request.url?.slice(1)), Number(number));
      if (delayMs > 0) setTimeout(() => response.end(), delayMs);
      else response.end();
    });
  });
  const port = await reservePort();
  await once(server.listen({ port, host: "127.0.0.1", backlog: 4096 }), "listening");
  defer(() => server.close().closeAllConnections());

  function startRun(events: number): Run {
    const index = runs.length;
    const counts = new Uint8Array(events * subscribers);
    const arrivedAt = new Float64Array(events);
    let arrivals = 0;
    let repeats = 0;
    let lastArrivalAt = performance.now();
    runs.push((subscriber, number) => {
      const slot = number * subscribers + subscriber;
      if (counts[slot] === 0) arrivals += 1;
      else repeats += 1;
      counts[slot] = 1;
      lastArrivalAt = performance.now();
      arrivedAt[number] = lastArrivalAt;
    });
    return {
      externalId: (number) => `${(Math.imul(number + 1, 0x9e3779b1) >>> 0).toString(16)}_${index}_${number}`,
      arrivedAt,
      get arrivals() {
        return arrivals;
      },
      get lastArrivalAt() {
        return lastArrivalAt;
      },
      async complete() {
        const since = performance.now();
        for (; arrivals < counts.length; await sleep(20)) {
          if (performance.now() - Math.max(since, lastArrivalAt) < STALL_MS) continue;
          throw new Error(`Only ${arrivals} of ${counts.length} deliveries arrived`);
        }
      },
      assertOnce() {
        if (repeats > 0) throw new Error(`${repeats} deliveries arrived twice`);
      },
    };
  }

  return {
    targets: Array.from({ length: subscribers }, (_, index) => `http://127.0.0.1:${port}/${index}`),
    startRun,
  };
}
