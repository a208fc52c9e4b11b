import type { Transform } from "node:stream";
import zlib from "node:zlib";

/** Each layer stops here, so a bomb costs no more than an ordinary answer. */
const MAX_OUTPUT_BYTES = 16 * 1024;
const MAX_LAYERS = 5;
const GZIP_HEADER_BYTES = 10;
const TIMEOUT_MS = 1_000;

/** In Node.js 22.15 and later. */
const { createZstdDecompress } = zlib as { createZstdDecompress?: () => Transform };

/**
 * The start of a body with its codings undone, last first. A stream that is cut short gives what it holds.
 * Undefined if nothing can be read.
 */
export async function decompress(body: Buffer, codings: string[]): Promise<Buffer | undefined> {
  if (codings.length > MAX_LAYERS) return undefined;
  let bytes = body;
  for (const coding of codings.toReversed()) {
    const decoded = await undo(coding, bytes);
    if (!decoded) return undefined;
    bytes = decoded;
  }
  return bytes;
}

async function undo(coding: string, bytes: Buffer): Promise<Buffer | undefined> {
  if (coding === "br") return readStart(zlib.createBrotliDecompress(), bytes);
  if (coding === "zstd") return createZstdDecompress && readStart(createZstdDecompress(), bytes);
  if (coding !== "gzip" && coding !== "x-gzip" && coding !== "deflate") return undefined;
  const wrapped = await readStart(zlib.createUnzip(), bytes);
  if (wrapped) return wrapped;
  // Some servers leave deflate's wrapper out. Others print a line after gzip's, and Node then drops the output.
  if (coding === "deflate") return readStart(zlib.createInflateRaw(), bytes);
  const hasPlainHeader = bytes.toString("hex", 0, 4) === "1f8b0800";
  return hasPlainHeader ? readStart(zlib.createInflateRaw(), bytes.subarray(GZIP_HEADER_BYTES)) : undefined;
}

function readStart(decoder: Transform, input: Buffer): Promise<Buffer | undefined> {
  return new Promise((resolve) => {
    let output: Buffer | undefined;
    const finish = (): void => {
      clearTimeout(deadline);
      decoder.destroy();
      resolve(output);
    };
    const deadline = setTimeout(finish, TIMEOUT_MS);
    decoder.on("data", (chunk: Buffer) => {
      output = output ? Buffer.concat([output, chunk]) : chunk;
      if (output.length >= MAX_OUTPUT_BYTES) finish();
    });
    decoder.on("end", () => {
      output ??= Buffer.alloc(0);
      finish();
    });
    decoder.on("error", finish).write(input, () => decoder.end());
  });
}
