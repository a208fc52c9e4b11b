import { lookup } from "node:dns/promises";
import { isIP } from "node:net";
import { codeOf, connectionError } from "./connection-error.ts";
import { within } from "./deadline.ts";
import { type Endpoint, TLS_REFUSED } from "./link/dial.ts";
import { SERVER_IDENTITY, type Server } from "./server.ts";
import { basicSettings } from "./session-settings.ts";
import { isDatabaseUnavailable } from "./unavailable.ts";
import { type DatabaseUrl, type Host, isSocketFolder } from "./url/read-database-url.ts";
import { ANY_DEFAULTS, visit } from "./visit.ts";

const NEXT_HOST_AFTER_MS = 3000;

const DESCRIBE_SERVER = `${ANY_DEFAULTS}
  select pg_backend_pid() as pid, ${SERVER_IDENTITY} as identity,
    not current_setting('transaction_read_only')::boolean as writable,
    (select json_object_agg(name, reset_val) from pg_settings where name in (
      'default_transaction_isolation', 'array_nulls', 'extra_float_digits', 'statement_timeout',
      'transaction_timeout', 'synchronous_commit'
    )) as defaults`;

type Description = Pick<Server, "identity" | "writable" | "defaults"> & { pid: number };

/** The first of `hosts` that takes writes, or else the first that answers at all. `onReadOnly` hears of the others. */
export function findServer(
  url: DatabaseUrl,
  hosts: Host[],
  onReadOnly: (server: Server) => void,
): Promise<Server> {
  return firstWritable(hosts, async (host) => {
    const addresses = await resolve(host, url.connectTimeoutMs);
    const server = await firstWritable(addresses, (address) => tryAddress(url, host, address));
    if (!server.writable) onReadOnly(server);
    return server;
  });
}

/** Tries each in turn. One that is slow keeps its chance, but does not hold up the next for a long `connect_timeout`. */
async function firstWritable<Place>(
  places: Place[],
  attempt: (place: Place) => Promise<Server>,
): Promise<Server> {
  const attempts: Promise<Server>[] = [];
  let readOnly: Server | undefined;
  for (const place of places) {
    const trying = attempt(place);
    attempts.push(trying);
    const server = await within(
      NEXT_HOST_AFTER_MS,
      trying.catch(() => undefined),
    );
    if (server?.writable) return server;
    readOnly ??= server;
  }
  return (
    readOnly ??
    Promise.any(attempts).catch(({ errors }: AggregateError) => Promise.reject(mostTelling(errors)))
  );
}

async function resolve({ name, address }: Host, timeoutMs: number): Promise<string[]> {
  if (address || isIP(name) || isSocketFolder(name)) return [address ?? name];
  const found = await within(timeoutMs, lookup(name, { all: true }));
  if (!found) throw connectionError("CONNECT_TIMEOUT", `${name} was not resolved in ${timeoutMs / 1000} s`);
  return [...new Set(found.map((entry) => entry.address))];
}

/** Under `allow` and `prefer`, what the server refuses is tried again the other way, as libpq does. */
async function tryAddress(url: DatabaseUrl, host: Host, address: string): Promise<Server> {
  const mode = isSocketFolder(address) ? "disable" : url.tls.mode;
  const encrypted = mode !== "disable" && mode !== "allow";
  try {
    return await describe(url, { host, address, encrypted });
  } catch (first) {
    if ((mode !== "allow" && mode !== "prefer") || /^(CONNECT_TIMEOUT|57P03|53300)$/.test(codeOf(first)))
      throw first;
    return describe(url, { host, address, encrypted: !encrypted }).catch((second: unknown) => {
      throw mostTelling([first, second]);
    });
  }
}

function describe(url: DatabaseUrl, endpoint: Endpoint): Promise<Server> {
  const settings = basicSettings(url, "webhookflow-check");
  return visit({ url, endpoint, settings, timeoutMs: url.connectTimeoutMs }, async (sql, link) => {
    const results = await sql.unsafe<Description[][]>(DESCRIBE_SERVER);
    const [{ pid, ...description }] = results.at(-1) as [Description];
    // A pooler greets its clients with a process id of its own making.
    return { ...endpoint, ...description, pooled: pid !== link.pid };
  });
}

/** A wrong password or certificate says more than a host that is down, or than the way that was only a fallback. */
function mostTelling(errors: unknown[]): unknown {
  const real = errors.filter((error) => codeOf(error) !== TLS_REFUSED);
  return real.find((error) => !isDatabaseUnavailable(error)) ?? real[0] ?? errors[0];
}
