import type { IncomingMessage } from "node:http";
import { overloaded, tooLarge, unfinishedUpload } from "./refusals.ts";

/** What a request costs besides its body, so that the cap also bounds a flood of empty ones. */
const REQUEST_OVERHEAD_BYTES = 8 * 1024;
const LARGE_BODY_BYTES = 1024 * 1024;
/** Large uploads may fill only this much of the cap, which leaves room for ordinary webhooks. */
const LARGE_BODY_SHARE = 0.75;

export interface BodyLimits {
  maxBodyBytes: number;
  maxBufferedBytes: number;
}

/** Reads a request's body. Its bytes count against the cap until `release` is called. */
export type BodyReader = (request: IncomingMessage) => Promise<{ body: Buffer; release(): void }>;

export function createBodyReader({ maxBodyBytes, maxBufferedBytes }: BodyLimits): BodyReader {
  let buffered = 0;

  /** Why a body of `size` bytes, of which `more` are not yet counted, cannot be taken. */
  function objection(size: number, more: number): Error | null {
    if (size > maxBodyBytes) return tooLarge(maxBodyBytes);
    const cap = size > LARGE_BODY_BYTES ? maxBufferedBytes * LARGE_BODY_SHARE : maxBufferedBytes;
    return buffered + more > Math.max(cap, maxBodyBytes + REQUEST_OVERHEAD_BYTES) ? overloaded() : null;
  }

  return async (request) => {
    const declared = Number(request.headers["content-length"] ?? 0);
    const refusal = objection(declared, declared + REQUEST_OVERHEAD_BYTES);
    if (refusal) throw refusal;

    // Bytes count as they arrive: a sender that only announces a large body takes no room from others.
    let size = 0;
    buffered += REQUEST_OVERHEAD_BYTES;
    const release = (): void => {
      buffered -= size + REQUEST_OVERHEAD_BYTES;
    };
    try {
      const body = await collect(request, (length) => {
        size += length;
        buffered += length;
        return objection(size, 0);
      });
      return { body, release };
    } catch (error) {
      release();
      throw error;
    }
  };
}

function collect(request: IncomingMessage, admit: (length: number) => Error | null): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (request.destroyed) return reject(unfinishedUpload());
    const chunks: Buffer[] = [];
    function onData(chunk: Buffer): void {
      chunks.push(chunk);
      const refusal = admit(chunk.length);
      if (!refusal) return;
      // The rest is read and dropped. Closing instead would reset the connection before the answer is read.
      request.off("data", onData);
      chunks.length = 0;
      reject(refusal);
    }
    request.on("data", onData);
    request.on("end", () => resolve(Buffer.concat(chunks.splice(0))));
    request.on("close", () =>
      request.complete && request.readableEnded ? undefined : reject(unfinishedUpload()),
    );
  });
}
