/** Connection parameters under libpq's names, such as `host`, `dbname` and `sslmode`. */
export type Parameters = Map<string, string>;

const SCHEME = /^postgres(?:ql)?:\/\//;
const KEYWORD = /\s*([^\s=]+)\s*=\s*(?:'((?:[^'\\]|\\.)*)'|(?!')((?:[^\s\\]|\\.)*))\s*/gsy;
const PARAMETER_NAME = /^[a-z_][\w.-]*$/i;
/** In these a `+` is itself, as for psql. Elsewhere it is a space, as form encoders write one. */
const LITERAL_PLUS = /^(host|user|password|passfile|dbname|service|ssl\w+)$/;

/** Reads a URL or `keyword=value` pairs as libpq does. An error continues the sentence "DATABASE_URL …". */
export function parseConnectionString(text: string): Parameters {
  const parameters = SCHEME.test(text) ? parseUrl(text.replace(SCHEME, "")) : parseKeywords(text);
  if (![...parameters.keys()].every((name) => PARAMETER_NAME.test(name))) throw malformed();
  return parameters;
}

function parseKeywords(text: string): Parameters {
  const pairs = [...text.matchAll(KEYWORD)];
  if (pairs.length === 0 || pairs.map(([whole]) => whole).join("") !== text) throw malformed();
  return new Map(
    pairs.map(([, name = "", quoted, bare = ""]) => [name, (quoted ?? bare).replace(/\\(.)/gs, "$1")]),
  );
}

function parseUrl(text: string): Parameters {
  // A password may hold `@` and `?`, and so may the query.
  const at = text.slice(0, text.search(/\/|\?\w+=|$/)).lastIndexOf("@");
  const [user, password] = splitOnce(text.slice(0, Math.max(at, 0)), ":");
  const [location, query] = splitOnce(text.slice(at + 1), "?");
  const [authority, dbname] = splitOnce(location, "/");
  // Most likely a password with a slash, which an error about the database's name would then print.
  if (at < 0 && dbname.includes("@")) throw malformed();

  const servers = authority.split(",").map(parseServer);
  const parts = Object.entries({
    user,
    password,
    dbname,
    host: servers.map(({ host }) => host).join(","),
    port: servers.map(({ port }) => port).join(","),
  });
  const given = parts.filter(([, value]) => /[^,]/.test(value));
  return new Map([
    ...given.map(([name, value]): [string, string] => [name, decode(value)]),
    ...query.split("&").filter(Boolean).map(parseQueryParameter),
  ]);
}

function parseServer(text: string): { host: string; port: string } {
  const match = /^(?:\[([^\]]+)\]|([^:[\]\s#]*))(?::(\d*))?$/.exec(text);
  if (!match) throw malformed();
  return { host: match[1] ?? match[2] ?? "", port: match[3] ?? "" };
}

function parseQueryParameter(text: string): [string, string] {
  const [name, value] = splitOnce(text, "=");
  const plusIsSpace = !LITERAL_PLUS.test(name) && !value.includes("%20");
  return [decode(name), decode(plusIsSpace ? value.replaceAll("+", " ") : value)];
}

function splitOnce(text: string, separator: string): [string, string] {
  const index = text.indexOf(separator);
  return index < 0 ? [text, ""] : [text.slice(0, index), text.slice(index + 1)];
}

function decode(text: string): string {
  if (text.includes("%00")) throw malformed();
  try {
    return decodeURIComponent(text);
  } catch {
    throw malformed();
  }
}

/** It quotes nothing, since any part of a malformed text may be the password. */
function malformed(): Error {
  return new Error(
    "must look like postgres://user:password@host:5432/database, with any of / ? % in the password " +
      "percent-encoded, or like host=localhost dbname=webhookflow",
  );
}
