import { fullUrl, headerBytes, type Message } from "../message.ts";

type Part = (message: Message, timestamp: string) => string | Buffer;

const PLACEHOLDER = /\{([\w:-]+)\}/;

const PARTS = new Map<string, Part>([
  ["body", ({ body }) => body],
  ["timestamp", (_message, timestamp) => timestamp],
  ["method", ({ method }) => method],
  ["url", fullUrl],
]);

/** Splitting on the placeholders leaves their names at the odd positions. */
export function compileTemplate(
  template: string,
): (message: Message, timestamp: string) => (string | Buffer)[] {
  const parts = template
    .split(PLACEHOLDER)
    .map((piece, index): Part => (index % 2 === 1 && partNamed(piece)) || (() => piece));
  return (message, timestamp) => parts.map((part) => part(message, timestamp));
}

export function unknownPlaceholder(template: string): string | undefined {
  return template.split(PLACEHOLDER).find((piece, index) => index % 2 === 1 && !partNamed(piece));
}

function partNamed(name: string): Part | undefined {
  const header = /^header:(.+)$/.exec(name)?.[1]?.toLowerCase();
  return header ? (message) => headerBytes(message, header) : PARTS.get(name);
}
