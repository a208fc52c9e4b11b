const BREAKS = /[\p{Cc}\p{Zl}\p{Zp}]+/gu;
/** These would reorder the words around them, or are not characters at all. */
const UNPRINTABLE = /[\p{Bidi_Control}\p{Surrogate}]/gu;
const ZERO_WIDTH_SPACE = "\u200b";
const MAX_LENGTH = 8000;

/** The first character of each thing that some service or mail client acts on. */
const TRIGGERS = new RegExp(
  [
    /@(?=\S)/, // a mention or an address
    /<(?=\S)/, // <!channel>, <at>, HTML
    /\](?=\()/, // a Markdown link
    /:(?=\/\/)|(?<=www)\.|\.(?=[a-z]{2,}\/)/, // a bare link
    /\{(?=\{)/, // an Adaptive Card's function
    /=(?=\?)/, // an encoded word in a mail header
  ]
    .map(({ source }) => source)
    .join("|"),
  "gi",
);

/** Text that a user had a hand in, on one line. It reads the same, but holds no mention, link or tag. */
export function defuse(text: string): string {
  const line = text.replace(BREAKS, " ").replace(UNPRINTABLE, "").trim();
  return fit(line.replace(TRIGGERS, `$&${ZERO_WIDTH_SPACE}`), MAX_LENGTH);
}

/** Escapes text and cuts it to `maxLength` UTF-16 units, never inside an escape or a character. */
export function fit(
  text: string,
  maxLength: number,
  escapeOne = (character: string): string => character,
): string {
  const pieces = [...text].map(escapeOne);
  const whole = pieces.join("");
  if (whole.length <= maxLength) return whole;
  let kept = "";
  for (const piece of pieces) {
    if (kept.length + piece.length >= maxLength) break;
    kept += piece;
  }
  return `${kept}…`;
}
