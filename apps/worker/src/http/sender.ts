import { setImmediate as nextTurn } from "node:timers/promises";
import type { HeaderList } from "@webhookflow/core/model";
import type { EgressPolicy } from "@webhookflow/core/network/egress";
import {
  isForwarded,
  type ProxyRules,
  type ProxyServer,
  proxyHeaders,
  readProxyRules,
} from "@webhookflow/core/network/proxy";
import { type Answer, noAnswer, toAnswer } from "./answer.ts";
import { Connector } from "./connect/connector.ts";
import { Connection } from "./connection.ts";
import { Resolver } from "./dns/resolver.ts";
import { blameProxy, explainError } from "./explain-failure.ts";
import { IdleConnections } from "./idle-connections.ts";
import { formatRequestHead } from "./request-head.ts";

export { type Answer, noAnswer };

const STOPPING = "The worker is stopping";

export interface OutgoingRequest {
  url: URL;
  headers: HeaderList;
  body: Buffer;
}

export interface Sender {
  /**
   * Never rejects, and waits no longer than `timeoutMs`. `mayStart` is asked once the connection is ready, just before
   * the request's first byte is written. If it says no, nothing is written.
   */
  send(request: OutgoingRequest, timeoutMs: number, mayStart?: () => boolean): Promise<Answer>;
  close(): Promise<void>;
}

/** Throws an `OperatorError` if a proxy variable cannot be used. */
export function createSender(policy: EgressPolicy, environment = process.env): Sender {
  return new HttpSender(policy, readProxyRules(environment));
}

/** A request under way. `stop` ends whichever step it has reached. */
interface Sending {
  connected: boolean;
  stoppedFor: Error | undefined;
  stop: ((reason: Error) => void) | undefined;
}

class HttpSender implements Sender {
  readonly #proxyFor: ProxyRules;
  readonly #resolver = new Resolver();
  readonly #connector: Connector;
  readonly #idle = new IdleConnections();
  readonly #underWay = new Set<Sending>();
  #closed = false;

  constructor(policy: EgressPolicy, proxyFor: ProxyRules) {
    this.#proxyFor = proxyFor;
    this.#connector = new Connector((hostname) => this.#resolver.lookup(hostname), policy);
  }

  async send(request: OutgoingRequest, timeoutMs: number, mayStart?: () => boolean): Promise<Answer> {
    if (this.#closed) return noAnswer(STOPPING);
    const { url, body } = request;
    const proxy = this.#proxyFor(url);
    const forwarder = proxy && isForwarded(url, proxy) ? proxy : undefined;
    const sending: Sending = { connected: false, stoppedFor: undefined, stop: undefined };
    const deadline = setTimeout(timeOut, timeoutMs, sending, timeoutMs);
    this.#underWay.add(sending);
    let connection: Connection | undefined;
    try {
      const head = headOf(request, forwarder);
      connection = (await this.#reuse(url)) ?? (await this.#open(url, proxy, sending));
      if (sending.stoppedFor) throw sending.stoppedFor;
      if (mayStart && !mayStart()) {
        // It may have been slow to open, which is why the request is late. The next one gets it at once.
        this.#idle.keep(url.origin, connection, undefined);
        return noAnswer("The request was withdrawn");
      }

      sending.connected = true;
      sending.stop = connection.close.bind(connection);
      const response = await connection.exchange(head, body);
      sending.stop = undefined;
      if (connection.isOpen) this.#idle.keep(url.origin, connection, response.header("keep-alive"));
      connection = undefined;
      return await toAnswer(response, forwarder);
    } catch (error) {
      connection?.close();
      const byProxy = forwarder && sending.connected && !sending.stoppedFor;
      return noAnswer(explainError(byProxy ? blameProxy(forwarder, error as Error) : (error as Error)));
    } finally {
      clearTimeout(deadline);
      this.#underWay.delete(sending);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const sending of this.#underWay) stop(sending, STOPPING);
    this.#idle.close();
    this.#resolver.close();
  }

  async #reuse(url: URL): Promise<Connection | undefined> {
    for (;;) {
      const connection = this.#idle.take(url.origin);
      if (!connection) return undefined;
      if (connection.isProven) return connection;
      // Between two turns the event loop reads its sockets, and so learns of one that the subscriber has just closed.
      await nextTurn();
      await nextTurn();
      if (connection.isOpen) return connection;
    }
  }

  #open(url: URL, proxy: ProxyServer | undefined, sending: Sending): Promise<Connection> {
    return new Promise((resolve, reject) => {
      if (sending.stoppedFor) return reject(sending.stoppedFor);
      const cancel = new AbortController();
      // Rejects at once: a lookup goes on, since others may share it.
      sending.stop = (reason) => {
        cancel.abort();
        reject(reason);
      };
      this.#connector
        .open(url, proxy, cancel.signal)
        .then((socket) => resolve(new Connection(socket)), reject);
    });
  }
}

function headOf({ url, headers, body }: OutgoingRequest, forwarder: ProxyServer | undefined): string {
  return formatRequestHead("POST", (forwarder ? url.origin : "") + url.pathname + url.search, [
    ["host", url.host],
    ["connection", "keep-alive"],
    ...(forwarder ? proxyHeaders(forwarder) : []),
    ...headers,
    ["content-length", String(body.length)],
  ]);
}

/** If it was this process that stalled, the answer may already be waiting, and is read first. */
async function timeOut(sending: Sending, timeoutMs: number): Promise<void> {
  await nextTurn();
  stop(sending, `Timed out: no ${sending.connected ? "answer" : "connection"} within ${timeoutMs} ms`);
}

function stop(sending: Sending, reason: string): void {
  sending.stoppedFor = new Error(reason);
  sending.stop?.(sending.stoppedFor);
}
