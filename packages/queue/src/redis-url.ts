export interface RedisNode {
  host: string;
  port: number;
}

interface Access {
  tls: boolean;
  username: string | undefined;
  password: string | undefined;
}

export interface SingleAddress extends Access, RedisNode {
  kind: "single";
  db: number;
  /** The query string, which holds options of ioredis, such as `family=6`. */
  options: Record<string, string>;
}

export interface ClusterAddress extends Access {
  kind: "cluster";
  nodes: RedisNode[];
}

export interface SentinelAddress extends Access {
  kind: "sentinel";
  sentinels: RedisNode[];
  masterName: string;
  db: number;
  sentinelUsername: string | undefined;
  sentinelPassword: string | undefined;
}

export type RedisAddress = SingleAddress | ClusterAddress | SentinelAddress;

interface UrlParts extends Access {
  hosts: string;
  path: string[];
  query: URLSearchParams;
  fragment: string | undefined;
}

const REDIS_PORT = 6379;
const SENTINEL_PORT = 26379;
/** `URL` takes no list of hosts. */
const URL_PARTS = /^([a-z+-]+):\/\/(?:([^/?#\s]*)@)?([^/?#@\s]+)(\/[^?#@\s]*)?(\?[^#\s]*)?(?:#([^@\s]*))?$/i;
const SCHEME = /^(?:(?:redis|valkey)(s)?(?:[+-](cluster|sentinel))?|(sentinel))$/;
/** What other clients call these, in lower case and without `_` or `-`. */
const MASTER_PARAMETER = /^(sentinel)?(name|master|masterid|mastername|masterset|service|servicename)$/;

const ENCODING_ADVICE = "with any of / ? # % in the password percent-encoded";
const GENERAL_FORM =
  "must look like redis://:password@host:6379/0, redis+cluster://host:6379,host:6380 or " +
  `redis+sentinel://host:26379,host:26380/master-name (rediss for TLS), ${ENCODING_ADVICE}`;
const SENTINEL_FORM =
  "must name the sentinels and one master, as in " +
  `redis+sentinel://:password@host:26379,host:26380/master-name/0, ${ENCODING_ADVICE}`;

/** The one reading of REDIS_URL. An error continues the sentence "REDIS_URL …", and never quotes the URL. */
export function readRedisUrl(text: string): RedisAddress {
  const [, scheme = "", credentials = "", hosts = "", path = "", query, fragment] =
    URL_PARTS.exec(text) ?? [];
  const [known, tls, kind, bareSentinel] = SCHEME.exec(scheme.toLowerCase()) ?? [];
  if (!known) throw new Error(GENERAL_FORM);
  const [username = "", ...password] = credentials.split(":");
  const parts: UrlParts = {
    tls: tls !== undefined,
    username: decode(username) || undefined,
    password: decode(password.join(":")) || undefined,
    hosts,
    path: path.split("/").filter(Boolean).map(decode),
    query: new URLSearchParams(query),
    fragment: fragment && decode(fragment),
  };
  if (kind === "sentinel" || bareSentinel) {
    // Lettuce writes a password with no colon before it.
    const passwordOnly = password.length === 0 && { username: undefined, password: parts.username };
    return readSentinel({ ...parts, ...passwordOnly });
  }
  if (fragment !== undefined) throw new Error(GENERAL_FORM);
  return kind === "cluster" ? readCluster(parts) : readSingle(parts);
}

/** The parser of the setting. */
export function redisUrl(text: string): string {
  readRedisUrl(text);
  return text;
}

function readSingle({ tls, username, password, hosts, path, query }: UrlParts): SingleAddress {
  const options = Object.fromEntries(query);
  const [node, ...others] = readNodes(hosts, Number(options.port) || REDIS_PORT);
  if (!node || others.length > 0 || path.length > 1 || !path.every(isNumber)) throw new Error(GENERAL_FORM);
  return {
    kind: "single",
    ...node,
    tls,
    username: username ?? options.username,
    password: password ?? options.password,
    db: Number(path[0] ?? options.db) || 0,
    options,
  };
}

function readCluster({ tls, username, password, hosts, path }: UrlParts): ClusterAddress {
  // A cluster has only database 0.
  if (path.some((segment) => segment !== "0")) throw new Error(GENERAL_FORM);
  return { kind: "cluster", nodes: readNodes(hosts, REDIS_PORT), tls, username, password };
}

function readSentinel({ tls, hosts, path, query, fragment, ...credentials }: UrlParts): SentinelAddress {
  const namedElsewhere = fragment || findParameter(query, MASTER_PARAMETER);
  const onlyDatabase = path.length === 1 && path.every(isNumber);
  const [namedInPath, db = findParameter(query, /^(db|database)$/) ?? "0"] = onlyDatabase
    ? [undefined, ...path]
    : path;
  const masterName = namedElsewhere || namedInPath;
  if (!masterName || (namedInPath ?? masterName) !== masterName || !isNumber(db) || path.length > 2) {
    throw new Error(SENTINEL_FORM);
  }
  const password = credentials.password ?? findParameter(query, /^password$/);
  return {
    kind: "sentinel",
    sentinels: readNodes(hosts, SENTINEL_PORT),
    masterName,
    db: Number(db),
    tls,
    username: credentials.username ?? findParameter(query, /^user(name)?$/),
    password,
    sentinelUsername: findParameter(query, /^sentineluser(name)?$/),
    // Sentinels often share the master's password, and one that has none accepts any.
    sentinelPassword: findParameter(query, /^sentinel(password|pass|auth)$/) ?? password,
  };
}

function readNodes(hosts: string, defaultPort: number): RedisNode[] {
  return hosts.split(",").map((node) => {
    if (node === "" || !URL.canParse(`redis://${node}`)) throw new Error(GENERAL_FORM);
    const { hostname, port } = new URL(`redis://${node}`);
    return { host: hostname.replace(/^\[|\]$/g, ""), port: Number(port) || defaultPort };
  });
}

function findParameter(query: URLSearchParams, name: RegExp): string | undefined {
  return [...query].find(([key]) => name.test(key.toLowerCase().replace(/[_-]/g, "")))?.[1];
}

function isNumber(text: string): boolean {
  return /^\d+$/.test(text);
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new Error(GENERAL_FORM);
  }
}
