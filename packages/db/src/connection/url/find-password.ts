import { statSync } from "node:fs";
import { readIfPossible } from "./fill-defaults.ts";
import { type DatabaseUrl, type Host, isSocketFolder } from "./read-database-url.ts";

const FIELD = String.raw`((?:[^:\\\r\n]|\\.)*)`;
const ENTRY = new RegExp(`^(?!#)${Array(5).fill(FIELD).join(":")}`, "gm");

/** The URL's password, or else the first that fits in the password file. Like psql, it skips a file that others can read. */
export function findPassword(url: DatabaseUrl, host: Host): string {
  if (url.password) return url.password;
  const text = readIfPossible(url.passwordFile);
  if (!text || (process.platform !== "win32" && statSync(url.passwordFile).mode & 0o077)) return "";

  const names = isSocketFolder(host.name) ? [host.name, "localhost"] : [host.name];
  const wanted = [names, [String(host.port)], [url.database], [url.user]];
  for (const [, ...fields] of text.matchAll(ENTRY)) {
    const plain = fields.map((field) => field.replace(/\\(.)/g, "$1"));
    const fits = wanted.every(
      (values, index) => fields[index] === "*" || values.includes(plain[index] ?? ""),
    );
    if (fits) return plain[4] ?? "";
  }
  return "";
}
