/** The bytes that stand for a text in each kind of payload. */
export interface Spellings {
  anywhere: Buffer;
  inJson: Buffer[];
  inForm: Buffer[];
  inLatin1: Buffer[];
}

/** People search for `a@example.com` or `Zürich`, whichever way the sender's encoder wrote it. */
export function spellingsOf(text: string): Spellings {
  const others = (...candidates: string[]): Buffer[] =>
    [...new Set(candidates)]
      .filter((candidate) => candidate !== text)
      .map((candidate) => Buffer.from(candidate));
  const hex = (unit: string): string => unit.charCodeAt(0).toString(16).padStart(4, "0");
  const escaped = text.replace(/[\x80-\uffff]/g, (unit) => `\\u${hex(unit)}`);
  const escapedInCapitals = text.replace(/[\x80-\uffff]/g, (unit) => `\\u${hex(unit).toUpperCase()}`);
  const formEncoded = new URLSearchParams({ "": text }).toString().slice(1);
  const latin1 = Buffer.from(text, "latin1");
  return {
    anywhere: Buffer.from(text),
    inJson: others(escaped, escapedInCapitals, escaped.replaceAll("/", "\\/")),
    inForm: others(formEncoded, formEncoded.replaceAll("+", "%20")),
    inLatin1: escaped !== text && latin1.toString("latin1") === text ? [latin1] : [],
  };
}
