import { isIP } from "node:net";
import { StringDecoder } from "node:string_decoder";
import { isSuccess, NO_RESPONSE } from "@webhookflow/core/delivery/outcome";
import type { HeaderList } from "@webhookflow/core/model";
import type { EgressPolicy } from "@webhookflow/core/network/egress";
import type { Dispatcher } from "undici";
import { createDispatcher } from "./dispatcher.ts";
import { explainError, explainStatus } from "./explain-failure.ts";

const EXCERPT_BYTES = 4 * 1024;
/** Reading an answer to its end lets the connection be used again. Past this, a new one is cheaper. */
const MAX_READ_BYTES = 64 * 1024;

export interface OutgoingRequest {
  url: URL;
  headers: HeaderList;
  body: Buffer;
}

export interface Answer {
  responseStatus: number;
  responseBody: string | null;
  retryAfter: string | undefined;
  /** Null for a success. */
  error: string | null;
}

export interface Sender {
  /**
   * Never rejects, and takes no longer than `timeoutMs`. `mayStart` is asked once the connection is ready, just before
   * the request's first byte is written. If it says no, nothing is written.
   */
  send(request: OutgoingRequest, timeoutMs: number, mayStart?: () => boolean): Promise<Answer>;
  close(): Promise<void>;
}

export function noAnswer(error: string): Answer {
  return { responseStatus: NO_RESPONSE, responseBody: null, retryAfter: undefined, error };
}

export function createSender(policy: EgressPolicy): Sender {
  const dispatcher = createDispatcher(policy);
  /** A literal address is never looked up, so it is checked here. */
  const denials = new WeakMap<URL, string | null>();

  function denialOf(url: URL): string | null {
    if (!denials.has(url)) {
      const host = url.hostname.replace(/^\[|\]$/g, "");
      denials.set(url, isIP(host) ? policy(host) : null);
    }
    return denials.get(url) ?? null;
  }

  return {
    async send(request, timeoutMs, mayStart = () => true) {
      const denial = denialOf(request.url);
      return denial ? noAnswer(denial) : exchange(dispatcher, request, timeoutMs, mayStart);
    },
    close: () => dispatcher.destroy(),
  };
}

/** The status decides. A body that is huge, endless or slow only shortens the excerpt. */
function exchange(
  dispatcher: Dispatcher,
  request: OutgoingRequest,
  timeoutMs: number,
  mayStart: () => boolean,
): Promise<Answer> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let bytesRead = 0;
    let answer: Answer | undefined;
    let connection: Dispatcher.DispatchController | undefined;
    let abandonedFor: Error | undefined;

    function finish(error?: Error): void {
      clearTimeout(deadline);
      // The decoder holds back a character that the cut has split.
      const excerpt = new StringDecoder().write(Buffer.concat(chunks, Math.min(bytesRead, EXCERPT_BYTES)));
      resolve(
        answer
          ? { ...answer, responseBody: excerpt }
          : noAnswer(explainError(error ?? new Error("No answer"))),
      );
    }

    function abandon(reason: string): void {
      abandonedFor = new Error(reason);
      connection?.abort(abandonedFor);
      finish(abandonedFor);
    }

    const deadline = setTimeout(
      () => abandon(`Timed out: no ${connection ? "answer" : "connection"} within ${timeoutMs} ms`),
      timeoutMs,
    );

    const { url, headers, body } = request;
    dispatcher.dispatch(
      { origin: url.origin, path: url.pathname + url.search, method: "POST", headers: byName(headers), body },
      {
        onRequestStart(controller) {
          connection = controller;
          if (abandonedFor) controller.abort(abandonedFor);
          else if (!mayStart()) abandon("The request was withdrawn");
        },
        onResponseStart(_controller, status, received) {
          if (status < 200) return;
          answer = {
            responseStatus: status,
            responseBody: null,
            retryAfter: first(received["retry-after"]),
            error: isSuccess(status) ? null : explainStatus(status, first(received.location)),
          };
        },
        onResponseData(_controller, chunk) {
          if (bytesRead < EXCERPT_BYTES) chunks.push(Buffer.from(chunk.subarray(0, EXCERPT_BYTES)));
          bytesRead += chunk.length;
          if (bytesRead > MAX_READ_BYTES) abandon("The answer is too long to read");
        },
        onResponseEnd: () => finish(),
        onResponseError: (_controller, error) => finish(error),
      },
    );
  });
}

const first = (value: string | string[] | undefined): string | undefined =>
  Array.isArray(value) ? value[0] : value;

/** Through a proxy, undici keeps a repeated header only in this form. */
function byName(headers: HeaderList): Record<string, string | string[]> {
  const record: Record<string, string | string[]> = {};
  for (const [name, value] of headers) {
    const earlier = Object.hasOwn(record, name) ? record[name] : undefined;
    record[name] = earlier === undefined ? value : [earlier, value].flat();
  }
  return record;
}
