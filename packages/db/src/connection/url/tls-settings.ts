import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { SecureContextOptions } from "node:tls";
import { homeFile } from "./fill-defaults.ts";
import type { ParameterReader } from "./parameter-reader.ts";
import type { Parameters } from "./parse-connection-string.ts";

const MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"] as const;
const VERSIONS = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"] as const;

export interface TlsSettings {
  mode: (typeof MODES)[number];
  /** Start with the handshake, without asking first. */
  direct: boolean;
  sendsServerName: boolean;
  /** Undefined: the authorities that Node.js trusts. */
  rootFile: string | undefined;
  certificateFile: string | undefined;
  keyFile: string;
  keyPassword: string | undefined;
  revocationFile: string;
  revocationFolder: string | undefined;
  minVersion: (typeof VERSIONS)[number];
  maxVersion: (typeof VERSIONS)[number];
}

/** `given` is what the connection string itself says. */
export function readTlsSettings(
  parameters: ParameterReader,
  given: Parameters,
  environment: NodeJS.ProcessEnv,
): TlsSettings {
  const file = (name: string, usual: string): string =>
    parameters.text(name) ?? homeFile(environment, `.postgresql/${usual}`);
  const root = file("sslrootcert", "root.crt");
  const certificate = file("sslcert", "postgresql.crt");
  const direct = parameters.oneOf("sslnegotiation", ["postgres", "direct"]) === "direct";
  // Whoever names a certificate means to use TLS, so there is then no falling back to plain text.
  const expectsTls =
    parameters.text("requiressl") === "1" || given.get("sslrootcert") || given.get("sslcert");
  const asked = parameters.oneOf("sslmode", MODES) ?? (expectsTls || direct ? "require" : "prefer");
  const mode = root === "system" ? "verify-full" : asked;
  if (direct && MODES.indexOf(mode) < MODES.indexOf("require")) {
    throw new Error("must have sslmode=require or stronger with sslnegotiation=direct");
  }
  // A root certificate that was named and is missing must be reported, not done without.
  const rootIsNamed = root !== homeFile(environment, ".postgresql/root.crt") && mode.startsWith("verify");
  return {
    mode,
    direct,
    sendsServerName: parameters.text("sslsni") !== "0",
    rootFile:
      root !== "system" && (rootIsNamed || given.get("sslrootcert") || existsSync(root)) ? root : undefined,
    certificateFile:
      parameters.oneOf("sslcertmode", ["disable", "allow"]) === "disable" ? undefined : certificate,
    keyFile: file("sslkey", "postgresql.key"),
    keyPassword: parameters.text("sslpassword"),
    revocationFile: file("sslcrl", "root.crl"),
    revocationFolder: parameters.text("sslcrldir"),
    minVersion: parameters.oneOf("ssl_min_protocol_version", VERSIONS) ?? "TLSv1.2",
    maxVersion: parameters.oneOf("ssl_max_protocol_version", VERSIONS) ?? "TLSv1.3",
  };
}

/** Read for each connection, so that a renewed certificate needs no restart. */
export function readTlsFiles(tls: TlsSettings): SecureContextOptions {
  const { rootFile, certificateFile, keyFile, keyPassword, minVersion, maxVersion } = tls;
  return {
    minVersion,
    maxVersion,
    ...(rootFile && { ca: readFileSync(rootFile), crl: readRevocationLists(tls) }),
    ...(certificateFile &&
      existsSync(certificateFile) && {
        cert: readFileSync(certificateFile),
        key: readFileSync(keyFile),
        passphrase: keyPassword ?? "",
      }),
  };
}

/** Node.js reads only the first list of a text. */
function readRevocationLists({ revocationFile, revocationFolder: folder }: TlsSettings): string[] {
  const inFolder = folder ? readdirSync(folder).map((name) => join(folder, name)) : [];
  return [revocationFile, ...inFolder.filter((file) => /\.r\d+$/.test(file))]
    .filter((file) => existsSync(file))
    .flatMap((file) => readFileSync(file, "utf8").match(/-+BEGIN X509 CRL.+?END X509 CRL-+/gs) ?? []);
}
