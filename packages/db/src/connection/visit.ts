import type { Sql } from "postgres";
import { createSql } from "./create-sql.ts";
import { startDeadline } from "./deadline.ts";
import { closedByServer, type Endpoint, timedOut } from "./link/dial.ts";
import type { Link } from "./link/link.ts";
import { openLink } from "./link/open-link.ts";
import { findPassword } from "./url/find-password.ts";
import type { DatabaseUrl } from "./url/read-database-url.ts";

/** Starts a query of several statements, so that no default of the database can make it fail. */
export const ANY_DEFAULTS =
  "set transaction isolation level read committed; set local statement_timeout = 0; set local search_path = pg_catalog;";

export interface Visit {
  url: DatabaseUrl;
  endpoint: Endpoint;
  settings: Record<string, string>;
  /** For connecting, and again for all that follows. */
  timeoutMs: number;
  onLink?(link: Link): void;
}

/** Asks a server something on a connection of its own, when those of the pools are in doubt. */
export async function visit<Answer>(
  { url, endpoint, settings, timeoutMs, onLink }: Visit,
  ask: (sql: Sql, link: Link) => Promise<Answer>,
): Promise<Answer> {
  const password = findPassword(url, endpoint.host);
  const link = await openLink(url, endpoint, timeoutMs);
  onLink?.(link);
  const { socket } = link;
  const cancelDeadline = startDeadline(timeoutMs, () => socket.destroy(timedOut(endpoint.host, timeoutMs)));
  const broken = new Promise<never>((_, reject) => {
    socket.once("error", (error) => reject(link.refusal ?? error));
    socket.once("close", () => reject(link.refusal ?? closedByServer()));
  });
  const sql = createSql(url, async () => ({ socket, password, settings, pooled: false }), {
    max: 1,
    prepare: false,
    fetch_types: false,
    connect_timeout: 0,
    // There is only this socket, so the driver must not try again.
    backoff: () => 3600,
  });
  try {
    return await Promise.race([ask(sql, link), broken]);
  } finally {
    cancelDeadline();
    await sql.end({ timeout: 0.1 });
    socket.destroy();
  }
}
