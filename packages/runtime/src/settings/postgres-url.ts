import { readDatabaseUrl } from "@webhookflow/db/connection/url/read-database-url";

/** Whatever psql takes as a connection string. The setting stays text, since it is passed on to other processes. */
export function postgresUrl(text: string): string {
  readDatabaseUrl(text);
  return text;
}
