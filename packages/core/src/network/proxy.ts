import { OperatorError } from "../operator-error.ts";
import { endpointOf } from "./endpoint.ts";
import { parseNoProxy } from "./no-proxy.ts";
import { percentDecode } from "./percent-decode.ts";

type Environment = Record<string, string | undefined>;

export interface ProxyServer {
  protocol: "http" | "https" | "socks5";
  host: string;
  port: number;
  /** Tried when `port` refuses the connection. */
  fallbackPort: number | undefined;
  credentials: { user: Buffer; password: Buffer } | undefined;
  /** How an error names it: "The proxy at …". */
  label: string;
}

/** The proxy for a URL, or undefined when it is reached directly. */
export type ProxyRules = (url: URL) => ProxyServer | undefined;

const PROTOCOLS = new Map<string, ProxyServer["protocol"]>([
  ["http", "http"],
  ["https", "https"],
  ["socks", "socks5"],
  ["socks5", "socks5"],
  ["socks5h", "socks5"],
]);

const CURL_DEFAULT_PORT = 1080;
const MAX_SOCKS_FIELD_BYTES = 255;

/**
 * Reads the proxy variables as curl does, with two additions: `HTTP_PROXY` counts in upper case, and it also serves
 * https when there is no `HTTPS_PROXY`. Throws an `OperatorError` for a value that cannot be used.
 */
export function readProxyRules(environment: Environment): ProxyRules {
  // An empty `http_proxy` is the usual way to switch off an inherited `HTTP_PROXY`.
  const httpName = environment.http_proxy === undefined ? "HTTP_PROXY" : "http_proxy";
  const plain = firstProxy(environment, [httpName, "all_proxy", "ALL_PROXY"]);
  const secure = firstProxy(environment, ["https_proxy", "HTTPS_PROXY"]) ?? plain;
  const isExempt = parseNoProxy(environment.no_proxy || environment.NO_PROXY || "");
  return (url) => {
    const proxy = url.protocol === "https:" ? secure : plain;
    return proxy && !isExempt(endpointOf(url)) ? proxy : undefined;
  };
}

/** An http URL is handed to an HTTP proxy whole, since many allow `CONNECT` only to port 443. All else is tunnelled. */
export function isForwarded(url: URL, proxy: ProxyServer): boolean {
  return url.protocol === "http:" && proxy.protocol !== "socks5";
}

export function proxyHeaders({ credentials }: ProxyServer): [string, string][] {
  if (!credentials) return [];
  const pair = Buffer.concat([credentials.user, Buffer.from(":"), credentials.password]);
  return [["proxy-authorization", `Basic ${pair.toString("base64")}`]];
}

function firstProxy(environment: Environment, names: string[]): ProxyServer | undefined {
  for (const name of names) {
    const text = environment[name]?.trim();
    if (text) return parseProxy(name, text);
  }
  return undefined;
}

function parseProxy(name: string, text: string): ProxyServer {
  const [, scheme, rest = text] = /^([a-z][a-z\d+.-]*):\/+(.*)$/is.exec(text) ?? [];
  const protocol = PROTOCOLS.get(scheme?.toLowerCase() ?? "http");
  if (!protocol) throw unusable(name, "its scheme must be http, https, socks5 or socks5h");
  if (/[/?#\\].*@/s.test(rest)) {
    throw unusable(name, "a / ? # or \\ in its user name or password must be percent-encoded, as in %2F");
  }
  const url = URL.canParse(`http://${rest}`) ? new URL(`http://${rest}`) : undefined;
  if (!url || url.port === "0") throw unusable(name, "its host or port is not valid");

  const [user, password] = [percentDecode(url.username), percentDecode(url.password)];
  if (protocol === "socks5" && Math.max(user.length, password.length) > MAX_SOCKS_FIELD_BYTES) {
    throw unusable(name, `SOCKS allows ${MAX_SOCKS_FIELD_BYTES} bytes for a user name or password`);
  }
  // `URL` hides a port of 80.
  const givenPort = /^[^/?#]*:(\d+)(?:[/?#]|$)/.exec(rest)?.[1];
  // `http://proxy` means port 80 to most programs and 1080 to curl, so both are tried.
  const ambiguous = givenPort === undefined && scheme !== undefined && protocol === "http";
  const defaultPort = protocol === "https" ? 443 : ambiguous ? 80 : CURL_DEFAULT_PORT;
  return {
    protocol,
    host: endpointOf(url).host,
    port: Number(givenPort ?? defaultPort),
    fallbackPort: ambiguous ? CURL_DEFAULT_PORT : undefined,
    credentials: url.username || url.password ? { user, password } : undefined,
    label: `The proxy at ${url.hostname}${givenPort ? `:${givenPort}` : ""}`,
  };
}

/** Never quotes the value: where a password ends in one that does not parse is anyone's guess. */
function unusable(name: string, reason: string): OperatorError {
  return new OperatorError(
    `${name} cannot be used: ${reason}. Write it like http://proxy:3128 or http://user:password@proxy:3128.`,
  );
}
