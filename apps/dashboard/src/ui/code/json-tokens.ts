export interface Token {
  kind: "key" | "string" | "literal" | "plain";
  text: string;
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{[]\s*[}\]]|[{}[\],:]|[^\s{}[\],:"]+/g;
const KEY_END = /\s*:/y;
/** Indenting without end would make deeply nested input grow with the square of its size. */
const MAX_INDENT = 24;

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * Lays out valid JSON by changing only the white space between its tokens. Parsing and printing it would round
 * long numbers, turn 1.10 into 1.1, reorder numeric keys and drop repeated ones.
 */
export function* layOutJson(json: string): Generator<Token> {
  let depth = 0;
  const newLine = (): string => `\n${"  ".repeat(Math.min(depth, MAX_INDENT))}`;

  for (const { 0: text, index } of json.matchAll(TOKEN)) {
    if (text === "{" || text === "[") {
      depth++;
      yield { kind: "plain", text: text + newLine() };
    } else if (text === "}" || text === "]") {
      depth--;
      yield { kind: "plain", text: newLine() + text };
    } else if (text === ",") {
      yield { kind: "plain", text: text + newLine() };
    } else if (text === ":") {
      yield { kind: "plain", text: ": " };
    } else if (text.startsWith('"')) {
      KEY_END.lastIndex = index + text.length;
      yield { kind: KEY_END.test(json) ? "key" : "string", text };
    } else {
      yield /^[{[]/.test(text) ? { kind: "plain", text: text.replace(/\s/g, "") } : { kind: "literal", text };
    }
  }
}

/** The tokens that fit in a number of characters, the last one cut if need be. */
export function takeTokens(all: Iterable<Token>, characters: number): { tokens: Token[]; more: boolean } {
  const tokens: Token[] = [];
  let room = characters;
  for (const { kind, text } of all) {
    tokens.push({ kind, text: text.slice(0, room) });
    room -= text.length;
    if (room < 0) return { tokens, more: true };
  }
  return { tokens, more: false };
}
