import { OperatorError } from "../operator-error.ts";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/**
 * The text of a file as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark,
 * with any line ending (each becomes `\n`). Anything else is refused, since a guessed code page could
 * silently change a secret.
 */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  const encoding = detectEncoding(bytes);
  const text = normalize(new TextDecoder(encoding).decode(bytes));
  if (text.includes("\0")) {
    throw new OperatorError(`${fileName} is not UTF-8 or UTF-16 text: it holds NUL bytes. Save it as UTF-8.`);
  }
  // The decoder puts this character for bytes that it cannot read, as did any editor that mangled them earlier.
  const unreadable = text.indexOf("\uFFFD");
  if (unreadable >= 0) {
    const line = text.slice(0, unreadable).split("\n").length;
    throw new OperatorError(
      `${fileName}, line ${line}: this is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`,
    );
  }
  return text;
}

/** Without a mark, UTF-16 shows by the zero byte in its first character, which is ASCII in these files. */
function detectEncoding([first, second]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

/** Files joined end to end carry a byte-order mark at the start of a later line. */
function normalize(text: string): string {
  return text.replace(/\r+\n|\r/g, "\n").replace(/^\uFEFF+/gm, "");
}
