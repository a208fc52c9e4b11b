import { once } from "node:events";
import { connect, isIP, type Socket } from "node:net";
import { checkServerIdentity, connect as connectTls, type PeerCertificate } from "node:tls";
import { connectionError } from "../connection-error.ts";
import { startDeadline } from "../deadline.ts";
import { type DatabaseUrl, type Host, isSocketFolder } from "../url/read-database-url.ts";
import { readTlsFiles, type TlsSettings } from "../url/tls-settings.ts";

/** One way to reach a host. */
export interface Endpoint {
  host: Host;
  /** An IP address, or the folder of a Unix socket. */
  address: string;
  encrypted: boolean;
}

const TLS_REQUEST = Buffer.from([0, 0, 0, 8, 0x04, 0xd2, 0x16, 0x2f]);
export const TLS_REFUSED = "TLS_REFUSED";

/** A socket on which a session can start: connected, and encrypted if the endpoint is. */
export async function dial(url: DatabaseUrl, endpoint: Endpoint, timeoutMs: number): Promise<Socket> {
  const { address, host } = endpoint;
  const plain = isSocketFolder(address)
    ? connect({ path: `${address.replace(/^@/, "\0")}/.s.PGSQL.${host.port}` })
    : connect({
        host: address,
        port: host.port,
        noDelay: true,
        keepAlive: url.keepAliveMs > 0,
        keepAliveInitialDelay: url.keepAliveMs,
      });
  const failure = new AbortController();
  const { signal } = failure;
  const cancelDeadline = startDeadline(timeoutMs, () => failure.abort(timedOut(host, timeoutMs)));
  plain.on("error", (error) => failure.abort(error));
  plain.on("close", () => failure.abort(closedByServer()));
  try {
    await once(plain, "connect", { signal });
    return endpoint.encrypted ? await encrypt(plain, url.tls, host.name, signal) : plain;
  } catch (error) {
    plain.destroy();
    throw error instanceof Error && error.name === "AbortError" ? signal.reason : error;
  } finally {
    cancelDeadline();
  }
}

export function closedByServer(): Error {
  return connectionError("CONNECTION_CLOSED", "the server closed the connection");
}

export function timedOut({ name, port }: Host, timeoutMs: number): Error {
  return connectionError("CONNECT_TIMEOUT", `${name}:${port} did not answer in ${timeoutMs / 1000} s`);
}

async function encrypt(plain: Socket, tls: TlsSettings, name: string, signal: AbortSignal): Promise<Socket> {
  if (!tls.direct) {
    plain.write(TLS_REQUEST);
    const [answer] = await once(plain, "data", { signal });
    if (String(answer) !== "S") throw connectionError(TLS_REFUSED, "the server does not offer TLS");
  }
  const verifies = tls.mode.startsWith("verify");
  // Anyone can get a certificate from a public authority, so with those the name is always checked.
  const checksName = tls.mode === "verify-full" || (verifies && !tls.rootFile);
  const secure = connectTls({
    ...readTlsFiles(tls),
    socket: plain,
    ...(tls.sendsServerName && !isIP(name) && { servername: name }),
    ...(tls.direct && { ALPNProtocols: ["postgresql"] }),
    rejectUnauthorized: verifies || tls.rootFile !== undefined,
    checkServerIdentity: (_, certificate) => (checksName ? checkName(name, certificate) : undefined),
  });
  secure.on("error", () => {});
  await once(secure, "secureConnect", { signal });
  return secure;
}

/** Unlike Node.js, libpq also finds an IP address among the DNS names, or in the common name. */
function checkName(name: string, certificate: PeerCertificate): Error | undefined {
  const others = certificate.subjectaltname?.split(", ") ?? [];
  const isCommonName = certificate.subject?.CN === name && !others.some((other) => other.startsWith("IP"));
  if (isIP(name) && (others.includes(`DNS:${name}`) || isCommonName)) return undefined;
  return checkServerIdentity(name, certificate);
}
