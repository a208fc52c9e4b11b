import type { Server } from "./server.ts";
import type { DatabaseUrl } from "./url/read-database-url.ts";

type Settings = Record<string, string>;

/** Who opens a session. */
export interface Purpose {
  /** Unless the URL has an `application_name`. */
  name: string;
  /** These win over the URL's. */
  settings?: Settings;
}

/** The only ones that PgBouncer lets a client start with. It restores them for each transaction. */
const FORMATS: Settings = {
  client_encoding: "UTF8",
  datestyle: "ISO, MDY",
  timezone: "UTC",
  standard_conforming_strings: "on",
};

/** What the queries are written for, whatever the database, the role or the URL say. */
const REQUIRED: Settings = {
  default_transaction_isolation: "read committed",
  intervalstyle: "postgres",
  bytea_output: "hex",
  extra_float_digits: "1",
  array_nulls: "on",
  transform_null_equals: "off",
  exit_on_error: "off",
  search_path: "pg_catalog",
  client_min_messages: "warning",
};

/** A frozen process loses its locks, and whoever waits for one of them outlasts that. The URL may change these. */
const LIMITS: Settings = {
  idle_in_transaction_session_timeout: "10s",
  lock_timeout: "15s",
  statement_timeout: "0",
};

/** The server gives up on a lost host in about 10 s. The URL may change these. */
const CONNECTION_LIMITS: Settings = {
  tcp_keepalives_idle: "4",
  tcp_keepalives_interval: "2",
  tcp_keepalives_count: "3",
  tcp_user_timeout: "10000",
  idle_session_timeout: "0",
};

/** What every session may start with, also through a pooler. */
export function basicSettings(url: DatabaseUrl, name: string): Settings {
  const given = Object.entries(url.serverSettings).map(([key, value]) => [key.toLowerCase(), value]);
  return { ...Object.fromEntries(given), ...FORMATS, application_name: url.applicationName ?? name };
}

export function startupSettings(url: DatabaseUrl, server: Server, purpose: Purpose): Settings {
  const basic = basicSettings(url, purpose.name);
  if (server.pooled) return basic;
  return { ...unlessInUrl(url, CONNECTION_LIMITS), ...basic, ...transactionSettings(url, server, purpose) };
}

/** For a session behind a pooler, which must be set up anew in each transaction. */
export function transactionSettings(url: DatabaseUrl, server: Server, purpose: Purpose): Settings {
  const limits = {
    ...LIMITS,
    ...("transaction_timeout" in server.defaults && { transaction_timeout: "0" }),
    // An event that was acknowledged must survive a crash.
    ...(server.defaults.synchronous_commit === "off" && { synchronous_commit: "on" }),
  };
  return { ...unlessInUrl(url, limits), ...REQUIRED, ...purpose.settings };
}

/** `SET LOCAL` takes no snapshot, so `SET TRANSACTION` may follow it. */
export function setLocal(settings: Settings): string {
  return Object.entries(settings)
    .map(([name, value]) => `set local ${name} = '${value}'`)
    .join("; ");
}

/** Behind a pooler, a lone statement runs with the defaults. These are the ones that would break it, as SQL that mends them. */
export function unusableDefaults({ pooled, defaults }: Server): string[] {
  if (!pooled) return [];
  const timeoutMs = Number(defaults.statement_timeout);
  return [
    !defaults.default_transaction_isolation?.startsWith("read") &&
      "default_transaction_isolation = 'read committed'",
    defaults.array_nulls === "off" && "array_nulls = on",
    Number(defaults.extra_float_digits) < 0 && "extra_float_digits = 1",
    timeoutMs > 0 && timeoutMs < 1000 && "statement_timeout = 0",
  ].filter((mend) => mend !== false);
}

function unlessInUrl({ serverSettings }: DatabaseUrl, settings: Settings): Settings {
  const inOptions = serverSettings.options?.replaceAll("-", "_").match(/[a-z]\w*(?==)/gi) ?? [];
  const named = [...Object.keys(serverSettings), ...inOptions].map((name) => name.toLowerCase());
  return Object.fromEntries(
    Object.entries(settings).filter(([name]) => !named.includes(name) && !named.includes(`c${name}`)),
  );
}
