import { isUtf8 } from "node:buffer";
import { findHeader, type HeaderList } from "../model.ts";
import { type BodyReader, parseJson } from "./body.ts";

/** `header:x-event` or `body:data.id`, as users write a finder. */
export const LOCATION = /^(header:[\w!#$%&'*+.^`|~-]+|body:[^.]+(\.[^.]+)*)$/;

export interface Findable {
  headers: HeaderList;
  query: string;
  content: BodyReader;
}

export interface Finder {
  /** Where it looks, for the catalog and the docs. */
  from: string;
  find(message: Findable): string | null;
}

/** The value at a path such as `entry.0.id`. */
export function valueAt(root: unknown, path: string): unknown {
  let value = root;
  for (const key of path.split(".")) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    value = Reflect.get(value, key);
  }
  return value;
}

/** The string or number at a path, as text. Null when it is empty, or anything else. */
export function textAt(root: unknown, path: string): string | null {
  const value = valueAt(root, path);
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  return typeof value === "string" && value !== "" ? value : null;
}

export function inHeader(name: string): Finder {
  return {
    from: `header:${name}`,
    find({ headers }) {
      const value = findHeader(headers, name);
      if (!value) return null;
      if (!/[\x80-\xff]/.test(value)) return value;
      const bytes = Buffer.from(value, "latin1");
      return isUtf8(bytes) ? bytes.toString("utf8") : value;
    },
  };
}

/** Parsing keeps a plain integer exact, so only -0 or a number with a fraction or an exponent can change. */
const INEXACT_NUMBER = /[:,[]\s*(-0|-?\d+[.eE])/;

/** A number is given as it was written, since rounding could make two ids one. */
export function inBody(path: string): Finder {
  return {
    from: `body:${path}`,
    find({ content }) {
      const isNumber = typeof valueAt(content.parsed(), path) === "number";
      return textAt(isNumber ? withExactNumbers(content) : content.parsed(), path);
    },
  };
}

const exactlyParsed = new WeakMap<BodyReader, unknown>();

/** Worked out once for a body, however many finders read it. */
function withExactNumbers(content: BodyReader): unknown {
  if (!exactlyParsed.has(content)) {
    const text = content.text();
    exactlyParsed.set(content, INEXACT_NUMBER.test(text) ? parseJson(quoteNumbers(text)) : content.parsed());
  }
  return exactlyParsed.get(content);
}

/** Takes valid JSON. A pattern for whole strings would overflow the stack on a long one. */
function quoteNumbers(json: string): string {
  let inString = false;
  return json.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') inString = !inString;
    return inString || token === '"' ? token : `"${token}"`;
  });
}

/** The JSON of a sender that may also wrap it in a form's `payload` field. */
export function payloadOf(content: BodyReader): unknown {
  const wrapped = content.form()?.payload;
  return typeof wrapped === "string" ? parseJson(wrapped) : content.parsed();
}

export function inPayload(path: string): Finder {
  return { from: `body:${path}`, find: ({ content }) => textAt(payloadOf(content), path) };
}

export function atLocation(location: string): Finder {
  const name = location.slice(location.indexOf(":") + 1);
  return location.startsWith("header:") ? inHeader(name.toLowerCase()) : inBody(name);
}

export function firstOf(...finders: Finder[]): Finder {
  return {
    from: finders.map(({ from }) => from).join(" or "),
    find: (message) => finders.reduce<string | null>((found, { find }) => found ?? find(message), null),
  };
}

/** For event types: the parts that are present, joined by dots. */
export function dotted(...finders: Finder[]): Finder {
  return combine(finders, (parts) => parts.filter((part) => part !== null).join(".") || null);
}

/** For ids: every part or nothing, since half an id could match another event's. */
export function compound(...finders: Finder[]): Finder {
  return combine(finders, (parts) => {
    if (parts.length <= 1) return parts[0] ?? null;
    if (parts.includes(null)) return null;
    return parts.map((part) => part?.replace(/[\\:]/g, "\\$&")).join(":");
  });
}

function combine(finders: Finder[], join: (parts: (string | null)[]) => string | null): Finder {
  return {
    from: finders.map(({ from }) => from).join(" + "),
    find: (message) => join(finders.map(({ find }) => find(message))),
  };
}

/** The type of a batch, which stays one event: the one that its items share, else `batch`. */
export function sharedType(types: (string | null)[]): string | null {
  return new Set(types).size > 1 ? "batch" : (types[0] ?? null);
}

export function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** For a body that is an array of events. */
export function inEveryItem(path: string): Finder {
  return {
    from: `body:*.${path}`,
    find: ({ content }) => sharedType(itemsOf(content.parsed()).map((item) => textAt(item, path))),
  };
}
