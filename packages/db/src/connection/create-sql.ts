import type { Socket } from "node:net";
import postgres from "postgres";
import type { DatabaseUrl } from "./url/read-database-url.ts";

/** A socket, and what a driver needs to start a session on it. */
export interface Connection {
  socket: Socket;
  password: string;
  /** For the start-up message. */
  settings: Record<string, string>;
  pooled: boolean;
}

export type SqlOptions = postgres.Options<Record<string, postgres.PostgresType>>;

/** postgres.js on connections of our making. It reads no URL, picks no host and does no TLS of its own. */
export function createSql(
  url: DatabaseUrl,
  connect: () => Promise<Connection>,
  given: SqlOptions,
): postgres.Sql {
  const options: SqlOptions = {
    // Only for its error messages.
    path: "PostgreSQL",
    // These only shut out the PG* variables, which `readDatabaseUrl` has already weighed.
    host: "localhost",
    port: 5432,
    ssl: false,
    require_auth: "!sspi",
    target_session_attrs: "primary",
    user: url.user,
    database: url.database,
    channel_binding: url.channelBinding,
    keep_alive: 0,
    onnotice: () => {},
    transform: { column: { from: postgres.toCamel } },
    async socket(parsed) {
      const { socket, password, settings, pooled } = await connect();
      // A pooler in transaction mode loses prepared statements.
      Object.assign(parsed, {
        pass: () => password,
        connection: settings,
        prepare: !pooled && given.prepare !== false,
      });
      return socket as postgres.SocketLike;
    },
    ...given,
  };
  const sql = postgres(options);
  Object.assign(sql.options, { target_session_attrs: null });
  return sql as unknown as postgres.Sql;
}
