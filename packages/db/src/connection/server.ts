import type { Endpoint } from "./link/dial.ts";

/** A server that has let us in. */
export interface Server extends Endpoint {
  /** When it started. This tells it from another that takes over its name or address. */
  identity: string;
  writable: boolean;
  pooled: boolean;
  /** Some of the settings that a session gets unless it asks for others. */
  defaults: Record<string, string>;
}

export const SERVER_IDENTITY = "extract(epoch from pg_postmaster_start_time())::text";
