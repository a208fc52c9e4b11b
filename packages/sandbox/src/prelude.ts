/**
 * Runs inside QuickJS before the user's code, and evaluates to a function that sets up the globals and
 * returns the caller of `transform`. Everything crosses the boundary as JSON text. An integer beyond
 * 2^53 crosses as a string of `mark` and its digits, and is a BigInt inside.
 */
export const PRELUDE = String.raw`(mark, log, readRawBody) => {
  const { parse, stringify } = JSON;
  const revive = (value) =>
    typeof value === "string" && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value;

  JSON.parse = (text, reviver) => {
    if (!/\d{16}/.test(text)) return parse(text, reviver);
    const marked = String(text).replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) =>
      /^-?[1-9]\d{15,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? '"' + mark + token + '"' : token);
    return parse(marked, function (key, value) {
      return typeof reviver === "function" ? reviver.call(this, key, revive(value)) : revive(value);
    });
  };

  let marks = 0;
  BigInt.prototype.toJSON = function () { marks++; return mark + this; };
  const stringifyExactly = JSON.stringify = (value, replacer, space) => {
    const before = marks;
    const text = stringify(value, typeof replacer !== "function" ? replacer : function (key, value) {
      const replaced = replacer.call(this, key, revive(value));
      return typeof replaced === "bigint" ? replaced.toJSON() : replaced;
    }, space);
    return marks === before ? text : text?.replace(new RegExp('"' + mark + '(-?\\d+)"', "g"), "$1");
  };

  const show = (value) => {
    try {
      return typeof value === "object" && !(value instanceof Error) ? stringifyExactly(value) : String(value);
    } catch {
      return String(value);
    }
  };
  const print = (...values) => log(values.map(show).join(" "));
  globalThis.console = { log: print, info: print, warn: print, error: print, debug: print };

  return (transform, eventJson, hasMarks) => {
    const event = parse(eventJson, hasMarks ? (key, value) => revive(value) : undefined);
    let rawBody;
    Object.defineProperty(event, "rawBody", {
      enumerable: true,
      configurable: true,
      get: () => (rawBody ??= parse(readRawBody())),
      set: (value) => { rawBody = value; },
    });

    const result = transform(event);
    if (result === null) return "null";
    if (result instanceof Promise) return stringify({ problem: "returned a promise. It cannot be async" });
    const json = typeof result?.body !== "string";
    const body = json ? stringifyExactly(result?.body) : result.body;
    if (body === undefined) {
      const what = result === undefined ? "nothing" : "no body";
      return stringify({ problem: "returned " + what + ". Return { body, headers? }, or null to skip the event" });
    }
    const digits = (key, value) => (typeof revive(value) === "bigint" ? String(revive(value)) : value);
    return stringify({ body, json, headers: parse(stringify(result.headers ?? {}, digits) ?? "null") });
  };
}`;
