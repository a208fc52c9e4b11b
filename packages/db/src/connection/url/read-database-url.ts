import { existsSync } from "node:fs";
import { isIP } from "node:net";
import { userInfo } from "node:os";
import { fillDefaults, homeFile } from "./fill-defaults.ts";
import { translateDialects } from "./other-dialects.ts";
import { ParameterReader } from "./parameter-reader.ts";
import { parseConnectionString } from "./parse-connection-string.ts";
import { readTlsSettings, type TlsSettings } from "./tls-settings.ts";

export interface Host {
  /** A host name, an address, or the folder of a Unix socket. */
  name: string;
  /** From `hostaddr`: where to connect, without looking the name up. */
  address: string | undefined;
  port: number;
}

/** Everything that a connection string, the PG* variables and the service file say. */
export interface DatabaseUrl {
  hosts: Host[];
  user: string;
  database: string;
  password: string | undefined;
  passwordFile: string;
  tls: TlsSettings;
  channelBinding: "disable" | "prefer" | "require";
  /** The ways in which the server may ask us to log in, by the names of `require_auth`. */
  authMethods: string[];
  connectTimeoutMs: number;
  /** 0 turns TCP keepalive off. */
  keepAliveMs: number;
  applicationName: string | undefined;
  /** Sent as they are when a session starts: `options`, and parameters such as `statement_timeout`. */
  serverSettings: Record<string, string>;
  /** Each continues the sentence "DATABASE_URL …". */
  notices: string[];
}

const DEFAULT_CONNECT_TIMEOUT_MS = 5000;
const DEFAULT_KEEPALIVE_SECONDS = 10;
const SOCKET_FOLDERS = ["/var/run/postgresql", "/tmp"];
const AUTH_METHODS = ["password", "md5", "gss", "sspi", "scram-sha-256", "oauth", "none"];

/** libpq's parameters that change nothing here, or that Node.js has no way to set. */
const WITHOUT_EFFECT = `service client_encoding fallback_application_name keepalives_interval keepalives_count
  tcp_user_timeout sslcompression krbsrvname gsslib gssdelegation load_balance_hosts min_protocol_version
  max_protocol_version`.split(/\s+/);
const UNSUPPORTED = /^(ssl|oauth_|scram_(client|server)_key|requirepeer$)/i;

/** The one reading of a connection string, for every driver. An error continues the sentence "DATABASE_URL …". */
export function readDatabaseUrl(text: string, environment: NodeJS.ProcessEnv = process.env): DatabaseUrl {
  const given = parseConnectionString(text);
  const notices = translateDialects(given);
  const parameters = new ParameterReader(fillDefaults(given, environment));
  const user = parameters.text("user") ?? accountName(environment);
  const keepAliveSeconds = parameters.number("keepalives_idle") || DEFAULT_KEEPALIVE_SECONDS;
  const url = {
    hosts: readHosts(parameters),
    user,
    database: parameters.text("dbname") ?? user,
    password: parameters.text("password"),
    passwordFile: parameters.text("passfile") ?? homeFile(environment, ".pgpass"),
    tls: readTlsSettings(parameters, given, environment),
    channelBinding: parameters.oneOf("channel_binding", ["disable", "prefer", "require"]) ?? "prefer",
    authMethods: readAuthMethods(parameters.text("require_auth")),
    connectTimeoutMs: parameters.number("connect_timeout") * 1000 || DEFAULT_CONNECT_TIMEOUT_MS,
    keepAliveMs: parameters.text("keepalives") === "0" ? 0 : keepAliveSeconds * 1000,
    applicationName: parameters.text("application_name"),
    notices,
  };
  return { ...url, serverSettings: readServerSettings(parameters) };
}

export function isSocketFolder(name: string): boolean {
  return /^[/@]/.test(name);
}

function readHosts(parameters: ParameterReader): Host[] {
  const [names = [], addresses = [], ports = []] = ["host", "hostaddr", "port"].map((name) =>
    parameters.text(name)?.split(","),
  );
  const count = Math.max(names.length, addresses.length, 1);
  if (names.length > 0 && addresses.length > 0 && names.length !== addresses.length) {
    throw new Error("must have one hostaddr for each host");
  }
  if (ports.length > 1 && ports.length !== count) throw new Error("must have one port, or one for each host");

  return Array.from({ length: count }).flatMap((_, index) => {
    const address = addresses[index] || undefined;
    if (address && !isIP(address)) throw new Error("must have an IP address in hostaddr");
    // postgres.js also takes `host=name:port`.
    const [, name = names[index], ownPort] = /^([^:/]+|\[.+\]):(\d+)$/.exec(names[index] ?? "") ?? [];
    const port = readPort(ownPort ?? ports[ports.length > 1 ? index : 0]);
    const known = name?.replace(/^\[(.+)\]$/, "$1") || address;
    return (known ? [known] : localHosts(port)).map((name) => ({ name, address, port }));
  });
}

function readPort(text: string | undefined): number {
  const port = Number(text || 5432);
  if (Number.isInteger(port) && port >= 1 && port <= 65_535) return port;
  throw new Error("must have ports from 1 to 65535");
}

/** With no host, psql uses a Unix socket and the Node.js drivers use localhost. */
function localHosts(port: number): string[] {
  return [...SOCKET_FOLDERS.filter((folder) => existsSync(`${folder}/.s.PGSQL.${port}`)), "localhost"];
}

function readAuthMethods(text: string | undefined): string[] {
  if (!text) return AUTH_METHODS;
  const listed = text.split(",").map((method) => method.trim());
  if (listed.every((method) => AUTH_METHODS.includes(method))) return listed;
  const allowed = AUTH_METHODS.filter((method) => !listed.includes(`!${method}`));
  if (allowed.length + listed.length === AUTH_METHODS.length) return allowed;
  throw new Error(
    `must have in require_auth some of ${AUTH_METHODS.join(", ")}, all with a ! or all without`,
  );
}

/** What nothing else has read. */
function readServerSettings(parameters: ParameterReader): Record<string, string> {
  // Whichever of these is given, the host that takes writes is the one to use.
  parameters.oneOf("target_session_attrs", ["any", "read-write", "primary", "prefer-standby"]);
  parameters.oneOf("gssencmode", ["disable", "prefer"]);
  parameters.oneOf("replication", ["false", "off", "no", "0"]);
  for (const name of WITHOUT_EFFECT) parameters.text(name);

  const rest = parameters.rest();
  const unsupported = Object.keys(rest).find((name) => UNSUPPORTED.test(name));
  if (unsupported)
    throw new Error(`has the parameter ${unsupported}, which is not supported. Correct or remove it`);
  return rest;
}

function accountName(environment: NodeJS.ProcessEnv): string {
  try {
    return userInfo().username;
  } catch {
    const name = environment.USER ?? environment.LOGNAME;
    if (name) return name;
    throw new Error("must name a user");
  }
}
