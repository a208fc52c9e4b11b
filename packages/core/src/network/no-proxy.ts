import { BlockList, isIP } from "node:net";
import { domainToASCII } from "node:url";
import type { Endpoint } from "./endpoint.ts";

type Matcher = (target: Endpoint) => boolean;

/** Reads `NO_PROXY`. As for curl, an entry that makes no sense matches nothing, and no name is looked up. */
export function parseNoProxy(text: string): Matcher {
  if (text.trim() === "*") return () => true;
  const entries = (text.match(/[^\s,]+/g) ?? []).map(parseEntry);
  return (target) => entries.some((matches) => matches(target));
}

function parseEntry(entry: string): Matcher {
  const [, place = entry, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  const [address = "", prefix] = place.replace(/[[\]]/g, "").split("/");
  const matches = isIP(address) ? rangeMatcher(address, prefix) : domainMatcher(place);
  return (target) => (port === undefined || Number(port) === target.port) && matches(target);
}

function rangeMatcher(address: string, prefix: string | undefined): Matcher {
  const [family, bits] = isIP(address) === 4 ? (["ipv4", 32] as const) : (["ipv6", 128] as const);
  if (prefix !== undefined && !(/^\d+$/.test(prefix) && Number(prefix) <= bits)) return () => false;
  const range = new BlockList();
  range.addSubnet(address, Number(prefix ?? bits), family);
  return ({ host }) => isIP(host) === isIP(address) && range.check(host, family);
}

function domainMatcher(entry: string): Matcher {
  const name = entry.replace(/^\*?\.|\.$/g, "").toLowerCase();
  const domain = /\P{ASCII}/u.test(name) ? domainToASCII(name) : name;
  return ({ host }) => `.${host.replace(/\.$/, "")}`.endsWith(`.${domain}`);
}
