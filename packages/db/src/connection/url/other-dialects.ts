import type { Parameters } from "./parse-connection-string.ts";

/** What Prisma, JDBC, the Node.js drivers and hosting services add to a URL. None is a setting of the server. */
const FOREIGN = new Set(
  `schema pgbouncer connection_limit pool_timeout socket_timeout statement_cache_size max_connection_lifetime
  max_idle_connection_lifetime currentschema preparethreshold rewritebatchedinserts applicationname logintimeout
  connecttimeout sockettimeout tcpkeepalive targetservertype stringtype serverversion charset encoding pool
  poolsize pool_size pooling pool_mode pool_max_conns pool_min_conns pool_max_conn_lifetime pool_max_conn_idle_time
  default_query_exec_mode prepared_statements prepared_statement_cache_size statement_cache_mode binary_parameters
  reconnect reaping_frequency checkout_timeout timeout uselibpqcompat supa workaround max min idle_timeout
  max_lifetime max_pipeline queue_timeout query_timeout cancel_timeout backoff keep_alive prepare scheduler debug
  fetch_types infer publications slot sslkeylogfile`.split(/\s+/),
);

const SSL_MODES: Record<string, string> = {
  // psql reads it as `require`. Node.js drivers verify, and so a URL written for them expects that.
  true: "verify-full",
  "1": "require",
  "no-verify": "require",
  false: "disable",
  "0": "disable",
  "": "disable",
};

/** Rewrites other programs' parameters as libpq's, or takes them out. Returns what the operator should be told. */
export function translateDialects(parameters: Parameters): string[] {
  const notices: string[] = [];
  const ignored = [...parameters.keys()].filter((name) => FOREIGN.has(name.toLowerCase()));
  for (const name of ignored) parameters.delete(name);
  if (ignored.length > 0)
    notices.push(`has parameters for other programs, which are ignored: ${ignored.join(", ")}`);

  const [ssl, sslaccept] = [parameters.get("ssl"), parameters.get("sslaccept")];
  const mode = parameters.get("sslmode") || ssl;
  if (mode !== undefined) parameters.set("sslmode", SSL_MODES[mode] ?? mode);
  // Prisma's way to ask for verification, with the authority's certificate in sslcert.
  if (sslaccept === "strict" && mode !== "disable") parameters.set("sslmode", "verify-full");
  const certificate = parameters.get("sslcert");
  if (sslaccept && certificate && !parameters.has("sslkey")) {
    if (sslaccept === "strict" && !parameters.has("sslrootcert")) parameters.set("sslrootcert", certificate);
    parameters.delete("sslcert");
  }
  parameters.delete("ssl");
  parameters.delete("sslaccept");
  return notices;
}
