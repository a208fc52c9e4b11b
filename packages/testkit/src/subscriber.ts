import { once } from "node:events";
import {
  createServer,
  type IncomingHttpHeaders,
  type OutgoingHttpHeaders,
  type ServerResponse,
} from "node:http";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { reservePort } from "./ports.ts";
import { type WaitOptions, waitFor } from "./wait-for.ts";

export interface ReceivedRequest {
  method: string;
  /** With its query. */
  path: string;
  headers: IncomingHttpHeaders;
  /** Names and values in turn, as they were sent. */
  rawHeaders: string[];
  body: Buffer;
  /** `Date.now()` when the body had arrived. */
  receivedAt: number;
  /** From `X-WebhookFlow-Event-Id` and `X-WebhookFlow-Attempt`. */
  eventId: number;
  attempt: number;
}

/** A status; a whole answer; `hang`, which never answers; or `reset`, which drops the connection. */
export type SubscriberAnswer =
  | number
  | { status?: number; headers?: OutgoingHttpHeaders; body?: string | Buffer; delayMs?: number }
  | "hang"
  | "reset";

/** A function that writes to `response` itself returns `hang`. One that returns nothing answers 200. */
export type Responder =
  | SubscriberAnswer
  | ((
      request: ReceivedRequest,
      response: ServerResponse,
    ) => SubscriberAnswer | undefined | Promise<SubscriberAnswer | undefined>);

export interface SubscriberOptions {
  /** False keeps `requests` empty, for a run too long to hold them all. */
  record?: boolean;
}

export interface Subscriber {
  /** Any path below it is answered too. */
  url: string;
  port: number;
  requests: ReceivedRequest[];
  /** The most requests that were ever unanswered at once. */
  readonly peakConcurrency: number;
  answerWith(responder: Responder): void;
  /** Resolves with all requests so far, once there are at least `count`. */
  waitForRequests(count: number, options?: WaitOptions): Promise<ReceivedRequest[]>;
  /** Drops its connections and refuses new ones. */
  close(): Promise<void>;
  /** Listens again on the same port. */
  reopen(): Promise<void>;
}

export interface HeldAnswers {
  responder: Responder;
  /** Answers the request that came at `index`, counted from 0. */
  answer(index: number, given: SubscriberAnswer): void;
}

/** Keeps each request under way until the test answers it. */
export function holdAnswers(): HeldAnswers {
  const waiting: ((given: SubscriberAnswer) => void)[] = [];
  return {
    responder: () => new Promise((resolve) => waiting.push(resolve)),
    answer(index, given) {
      const resolve = waiting[index];
      if (!resolve) throw new Error(`Request ${index} has not arrived`);
      resolve(given);
    },
  };
}

/** An HTTP server on loopback that records what it is sent. */
export async function startSubscriber(
  initial: Responder = 200,
  { record = true }: SubscriberOptions = {},
): Promise<Subscriber> {
  const port = await reservePort();
  const requests: ReceivedRequest[] = [];
  let responder = initial;
  let open = 0;
  let peakConcurrency = 0;

  const server = createServer({ keepAliveTimeout: 60_000 }, async (incoming, response) => {
    peakConcurrency = Math.max(peakConcurrency, ++open);
    response.once("close", () => open--);
    const body = await buffer(incoming).catch(() => null);
    if (!body) return;
    const { method = "", url: path = "", headers, rawHeaders } = incoming;
    const [eventId, attempt] = [
      Number(headers["x-webhookflow-event-id"]),
      Number(headers["x-webhookflow-attempt"]),
    ];
    const request = { method, path, headers, rawHeaders, body, receivedAt: Date.now(), eventId, attempt };
    if (record) requests.push(request);
    await answer(
      response,
      (typeof responder === "function" ? await responder(request, response) : responder) ?? 200,
    );
  });

  async function reopen(): Promise<void> {
    await once(server.listen({ port, host: "127.0.0.1", backlog: 4096 }), "listening");
  }

  await reopen();
  return {
    url: `http://127.0.0.1:${port}`,
    port,
    requests,
    get peakConcurrency() {
      return peakConcurrency;
    },
    answerWith(next) {
      responder = next;
    },
    waitForRequests: (count, options) =>
      waitFor(
        () => {
          if (requests.length < count) throw new Error(`${requests.length} arrived`);
          return [...requests];
        },
        { what: `${count} requests at the subscriber`, intervalMs: 20, ...options },
      ),
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
    reopen,
  };
}

async function answer(response: ServerResponse, given: SubscriberAnswer): Promise<void> {
  if (given === "hang") return;
  if (given === "reset") return void response.socket?.resetAndDestroy();
  const { status = 200, headers, body, delayMs } = typeof given === "number" ? { status: given } : given;
  if (delayMs) await sleep(delayMs);
  response.writeHead(status, headers).end(body);
}
