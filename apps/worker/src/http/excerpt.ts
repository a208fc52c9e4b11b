import { StringDecoder } from "node:string_decoder";
import { decompress } from "./decompress.ts";

const EXCERPT_BYTES = 4 * 1024;
const PLAIN_ASCII = /^[\t\n\r -~]*$/;
/** Less those that text uses: white space, and the escape that starts a terminal's colour. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const CONTROL_CHARACTERS = /[\0-\x08\x0e-\x1a\x1c-\x1f]/g;
const MAX_UNREADABLE_SHARE = 0.3;

export interface ReceivedBody {
  /** One character for each byte. */
  body: string;
  isComplete: boolean;
  contentType: string | undefined;
  /** In lower case, in the order in which they were applied. */
  encodings: string[];
}

/** The start of an answer's body as text for the delivery log, or a description of a body that is not text. */
export async function excerptOf({
  body,
  isComplete,
  contentType = "",
  encodings,
}: ReceivedBody): Promise<string> {
  if (body === "") return "";
  const codings = encodings.filter((coding) => coding !== "chunked" && coding !== "identity");
  if (codings.length === 0 && body.length <= EXCERPT_BYTES && PLAIN_ASCII.test(body)) return body;

  const received = Buffer.from(body, "latin1");
  const decoded = await decompress(received, codings);
  // A body that does not decompress is often text under a false label.
  const text = decodeText((decoded ?? received).subarray(0, EXCERPT_BYTES), contentType);
  if (decoded ? isReadable(text) : countUnreadable(text) === 0) return text;

  const size = `${isComplete ? "" : "at least "}${body.length} bytes`;
  if (!decoded) return `[${size} of ${codings.join(", ").slice(0, 100)} data that could not be decompressed]`;
  const type = /^[\w.+-]{1,50}\/[\w.+-]{1,100}/.exec(contentType)?.[0];
  return `[${size} of binary data${type ? `, ${type}` : ""}]`;
}

/** Both decoders hold back a character that the cut has split. */
function decodeText(bytes: Buffer, contentType: string): string {
  const charset = charsetOfMark(bytes) ?? /;\s*charset\s*=\s*["']?([\w:.-]+)/i.exec(contentType)?.[1];
  try {
    if (charset) return new TextDecoder(charset).decode(bytes, { stream: true });
  } catch {
    // The label is unknown, so UTF-8 is the best guess.
  }
  return new StringDecoder().write(bytes);
}

function charsetOfMark([first, second, third]: Buffer): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

/** Text in a charset that was not declared has a few bytes that do not decode, but no control characters. */
function isReadable(text: string): boolean {
  const controls = text.match(CONTROL_CHARACTERS)?.length ?? 0;
  if (controls > 0 && (text.includes("\uFFFD") || controls > 1 + text.length / 50)) return false;
  return countUnreadable(text) <= text.length * MAX_UNREADABLE_SHARE;
}

function countUnreadable(text: string): number {
  return text.length - text.replace(CONTROL_CHARACTERS, "").replaceAll("\uFFFD", "").length;
}
