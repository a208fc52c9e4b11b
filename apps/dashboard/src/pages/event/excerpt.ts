const TEXT_BYTES = 30_000;
const BINARY_BYTES = 2000;
const BYTES_PER_LINE = 16;

export interface Excerpt {
  text: string;
  isBinary: boolean;
  shownBytes: number;
}

/** The start of a body, as text if it is text and otherwise as a hex dump. The rest is not downloaded. */
export async function readExcerpt(body: ReadableStream<Uint8Array> | null): Promise<Excerpt> {
  const start = new Uint8Array(TEXT_BYTES);
  let length = 0;
  const reader = body?.getReader();
  while (reader && length < TEXT_BYTES) {
    const { value } = await reader.read();
    if (!value) break;
    const wanted = value.subarray(0, TEXT_BYTES - length);
    start.set(wanted, length);
    length += wanted.length;
  }
  await reader?.cancel();

  const text = asText(start.subarray(0, length), length === TEXT_BYTES);
  if (text !== null) return { text, isBinary: false, shownBytes: length };
  const shownBytes = Math.min(length, BINARY_BYTES);
  return { text: hexDump(start.subarray(0, shownBytes)), isBinary: true, shownBytes };
}

function asText(bytes: Uint8Array, isCut: boolean): string | null {
  try {
    // As a stream, a character that the cut divides is no error.
    return bytes.includes(0)
      ? null
      : new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: isCut });
  } catch {
    return null;
  }
}

function hexDump(bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let offset = 0; offset < bytes.length; offset += BYTES_PER_LINE) {
    const line = [...bytes.subarray(offset, offset + BYTES_PER_LINE)];
    const hex = line.map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
    const letters = String.fromCharCode(...line).replace(/[^ -~]/g, ".");
    lines.push(`${offset.toString(16).padStart(4, "0")}  ${hex.padEnd(BYTES_PER_LINE * 3)} ${letters}`);
  }
  return lines.join("\n");
}
