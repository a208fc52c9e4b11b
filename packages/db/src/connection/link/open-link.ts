import type { DatabaseUrl } from "../url/read-database-url.ts";
import { dial, type Endpoint } from "./dial.ts";
import { Link } from "./link.ts";
import { LoginRules } from "./login-rules.ts";

export async function openLink(url: DatabaseUrl, endpoint: Endpoint, timeoutMs: number): Promise<Link> {
  const socket = await dial(url, endpoint, timeoutMs);
  return new Link(socket, new LoginRules(url, endpoint.encrypted));
}
