import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { requireProgram } from "./programs.ts";

export interface Certificate {
  keyFile: string;
  certFile: string;
}

/** A self-signed certificate for localhost, gateway.localhost and 127.0.0.1, written into `folder`. */
export function createCertificate(folder: string): Certificate {
  const [keyFile, certFile] = [join(folder, "key.pem"), join(folder, "cert.pem")];
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=localhost";
  const names = ["-addext", "subjectAltName=DNS:localhost,DNS:gateway.localhost,IP:127.0.0.1"];
  const files = ["-keyout", keyFile, "-out", certFile];
  execFileSync(requireProgram("openssl"), [...request.split(" "), ...names, ...files], { stdio: "pipe" });
  return { keyFile, certFile };
}
