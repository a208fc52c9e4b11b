import { STATUS_CODES } from "node:http";
import { maskLongWords, maskQuery } from "@webhookflow/core/api/masks";
import type { ProxyServer } from "@webhookflow/core/network/proxy";

const TRUST_HINT = "The subscriber's certificate is not trusted; NODE_EXTRA_CA_CERTS can add its authority";
const CLOSED = "The subscriber closed the connection without answering";

const EXPLANATIONS: Record<string, string> = {
  ECONNREFUSED: "The connection was refused",
  ECONNRESET: CLOSED,
  EPIPE: CLOSED,
  ENOTFOUND: "The host name does not resolve",
  EAI_AGAIN: "The host name could not be looked up",
  EHOSTUNREACH: "There is no route to the host",
  ENETUNREACH: "There is no route to the host",
  ETIMEDOUT: "The connection timed out",
  CERT_HAS_EXPIRED: "The subscriber's certificate has expired",
  DEPTH_ZERO_SELF_SIGNED_CERT: TRUST_HINT,
  SELF_SIGNED_CERT_IN_CHAIN: TRUST_HINT,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: TRUST_HINT,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: TRUST_HINT,
  ERR_TLS_CERT_ALTNAME_INVALID: "The subscriber's certificate is for another host name",
  ERR_SSL_WRONG_VERSION_NUMBER: "The subscriber does not speak TLS; its URL may need http://",
  ERR_SSL_PACKET_LENGTH_TOO_LONG: "The subscriber does not speak TLS; its URL may need http://",
};

/** Its message already names the proxy. */
export class ProxyRefusal extends Error {}

/** In plain words first, then in the system's own. */
export function explainError(error: Error): string {
  // A host with several addresses fails with one error for each, and no message of its own.
  const causes: Error[] = error instanceof AggregateError ? error.errors : [error];
  const detail = causes.map(({ message }) => message.trim()).join("; ");
  const explanation = "code" in error ? EXPLANATIONS[String(error.code)] : undefined;
  return explanation ? `${explanation} (${detail})` : detail;
}

/** For a failure on the way to the proxy, which the subscriber had no part in. */
export function blameProxy(proxy: ProxyServer, error: Error): ProxyRefusal {
  if (error instanceof ProxyRefusal) return error;
  const reason = explainError(error).replace(/^The subscriber/, "The proxy");
  return new ProxyRefusal(`${proxy.label} failed: ${reason}`);
}

export function explainProxyStatus(proxy: ProxyServer, status: number, asked: string): string {
  const advice = status === 407 ? "; check the user name and password in the proxy's URL" : "";
  return `${proxy.label} answered ${describeStatus(status)} to ${asked}${advice}`;
}

export function describeStatus(status: number): string {
  return `${status} ${STATUS_CODES[status] ?? ""}`.trim();
}

export function explainStatus(status: number, location: string | undefined): string {
  const answer = `The subscriber answered ${describeStatus(status)}`;
  return status < 400 && location
    ? `${answer}, a redirect to ${maskLocation(location)}, which is not followed`
    : answer;
}

/** A redirect often repeats the URL that was asked for, whose tokens a viewer of the log must not see. */
function maskLocation(location: string): string {
  const [place = "", query] = location.replace(/\/\/[^/?]*@/, "//").split(/\?(.*)/s);
  return maskLongWords(place) + (query === undefined ? "" : `?${maskQuery(query)}`);
}
