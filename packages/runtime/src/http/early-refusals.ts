// Node.js and Fastify refuse some requests before any route sees them. This lets an app hear of those.
import { type IncomingMessage, maxHeaderSize, type Server } from "node:http";
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from "fastify";
import { Problem } from "../problem.ts";

/** Node.js's own limit: 16 KiB, unless --max-http-header-size says otherwise. */
export const MAX_HEAD_BYTES = maxHeaderSize;
/**
 * When the parser gives up it tells only of the last packet, which over a network seldom has the request line.
 * So it is allowed to read further, and `checkHead` applies the limit.
 */
export const PARSED_HEAD_BYTES = 4 * MAX_HEAD_BYTES;

const EVENT = "earlyRefusal";
const REQUEST_LINE = /^([A-Z]{1,20}) (\S+)/;

export type RequestHead = Pick<IncomingMessage, "method" | "url" | "rawHeaders">;

export interface EarlyRefusal {
  head: RequestHead;
  remoteAddress: string | undefined;
  problem: Problem;
}

export function onEarlyRefusal(server: Server, listener: (refusal: EarlyRefusal) => void): void {
  server.on(EVENT, listener);
}

export function announceRefusal(server: Server, refusal: EarlyRefusal): void {
  server.emit(EVENT, refusal);
}

/** Returns the problem, for the caller to send. */
export function refuseEarly(request: FastifyRequest, problem: Problem): Problem {
  announceRefusal(request.server.server, { head: request.raw, remoteAddress: request.ip, problem });
  return problem;
}

export const headTooLarge = (): Problem => new Problem(431, "The request's headers are too large.");

/** An `onRequest` hook with the checks that Node.js would make in silence. */
export function checkHead(request: FastifyRequest, reply: FastifyReply, done: HookHandlerDoneFunction): void {
  const problem = findFault(request.raw);
  if (problem) reply.header("connection", "close");
  done(problem && refuseEarly(request, problem));
}

function findFault({ url = "", rawHeaders, headers, httpVersion }: IncomingMessage): Problem | undefined {
  let bytes = url.length;
  for (const text of rawHeaders) bytes += text.length;
  if (bytes >= MAX_HEAD_BYTES) return headTooLarge();
  if (httpVersion !== "1.1") return undefined;
  if (headers.host === undefined) return new Problem(400, "The request has no Host header.");
  if (headers.expect === undefined || /\b100-continue\b/i.test(headers.expect)) return undefined;
  return new Problem(417, "The Expect header may only ask for 100-continue.");
}

/** What can be read of a request that the parser gave up on. Null unless the fault is in a head that the packet begins. */
export function salvageHead(error: Error): RequestHead | null {
  const { rawPacket, bytesParsed = 0 } = error as { rawPacket?: Buffer; bytesParsed?: number };
  const [head = ""] = (rawPacket?.toString("latin1") ?? "").split("\r\n\r\n", 1);
  const [, method, url] = REQUEST_LINE.exec(head) ?? [];
  if (!url || bytesParsed >= head.length + 4) return null;
  const rawHeaders = head.split(/\r?\n/).flatMap((line) => /^([\w-]+): *([ -~]*)/.exec(line)?.slice(1) ?? []);
  return { method, url, rawHeaders };
}
