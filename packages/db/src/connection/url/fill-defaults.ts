import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { Parameters } from "./parse-connection-string.ts";

const VARIABLES = {
  host: "PGHOST",
  hostaddr: "PGHOSTADDR",
  port: "PGPORT",
  dbname: "PGDATABASE",
  user: "PGUSER",
  password: "PGPASSWORD",
  passfile: "PGPASSFILE",
  options: "PGOPTIONS",
  application_name: "PGAPPNAME",
  connect_timeout: "PGCONNECT_TIMEOUT",
  target_session_attrs: "PGTARGETSESSIONATTRS",
  channel_binding: "PGCHANNELBINDING",
  require_auth: "PGREQUIREAUTH",
  requirepeer: "PGREQUIREPEER",
  gssencmode: "PGGSSENCMODE",
  requiressl: "PGREQUIRESSL",
  sslmode: "PGSSLMODE",
  sslnegotiation: "PGSSLNEGOTIATION",
  sslrootcert: "PGSSLROOTCERT",
  sslcert: "PGSSLCERT",
  sslcertmode: "PGSSLCERTMODE",
  sslkey: "PGSSLKEY",
  sslcrl: "PGSSLCRL",
  sslcrldir: "PGSSLCRLDIR",
  sslsni: "PGSSLSNI",
  ssl_min_protocol_version: "PGSSLMINPROTOCOLVERSION",
  ssl_max_protocol_version: "PGSSLMAXPROTOCOLVERSION",
};

/** Adds what libpq takes from elsewhere: first from the service file, then from the PG* variables. */
export function fillDefaults(given: Parameters, environment: NodeJS.ProcessEnv): Parameters {
  // postgres.js reads two variables more.
  const variables: NodeJS.ProcessEnv = {
    PGUSER: environment.PGUSERNAME,
    PGSSLMODE: environment.PGSSL === "true" ? "verify-full" : environment.PGSSL?.replace("false", "disable"),
    ...environment,
  };
  const fromVariables = Object.entries(VARIABLES).flatMap(([name, variable]): [string, string][] =>
    variables[variable] ? [[name, variables[variable]]] : [],
  );
  const service = given.get("service") ?? environment.PGSERVICE;
  return new Map([...fromVariables, ...(service ? readService(service, environment) : []), ...given]);
}

export function homeFile(environment: NodeJS.ProcessEnv, name: string): string {
  try {
    return join(environment.HOME || homedir(), name);
  } catch {
    // A container may run under an id that has no account.
    return join("/", name);
  }
}

function readService(service: string, environment: NodeJS.ProcessEnv): [string, string][] {
  const files = [
    environment.PGSERVICEFILE || homeFile(environment, ".pg_service.conf"),
    join(environment.PGSYSCONFDIR || "/etc/postgresql-common", "pg_service.conf"),
  ];
  const section = files
    .flatMap((file) =>
      readIfPossible(file)
        .split(/^\s*\[/m)
        .slice(1),
    )
    .find((text) => text.startsWith(`${service}]`));
  if (!section) throw new Error(`names the service "${service}", which is not in ${files.join(" or ")}`);
  return [...section.matchAll(/^[ \t]*(\w+)=(.*)$/gm)].map(([, name = "", value = ""]) => [
    name,
    value.trim(),
  ]);
}

export function readIfPossible(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}
