import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;
/** Some packages keep their licence in the README, under this heading. */
const README_SECTION = /^(#+ *licen[cs]e\b|licen[cs]e\r?\n[-=]+).*/ims;

/** A Markdown page with the licence of every package that one of these files belongs to. */
export function thirdPartyLicenses(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const sections = new Set([...folders].map(describePackage).sort());
  return ["# Licenses", "The command holds code from these packages.", ...sections].join("\n\n");
}

function describePackage(folder) {
  const read = (name) => readFileSync(join(folder, name), "utf8").trim();
  const named = (pattern) => readdirSync(folder).filter((name) => pattern.test(name));
  const { name, version, license } = JSON.parse(read("package.json"));
  const notices = named(NOTICE_FILE).map(read);
  const texts =
    notices.length > 0
      ? notices
      : named(/^readme/i).flatMap((one) => README_SECTION.exec(read(one))?.[0] ?? []);
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be bundled`);
  return [`## ${name} ${version}${license ? ` (${license})` : ""}`, ...texts.map(fence)].join("\n\n");
}

function fence(text) {
  return `~~~~\n${text}\n~~~~`;
}
