import type { Row } from "postgres";
import { connectSql } from "./databases.ts";
import { startTestPostgres, type TestPostgres, type TestPostgresOptions } from "./postgres.ts";
import { copyAsReplica } from "./postgres-replica.ts";
import { waitFor } from "./wait-for.ts";

/** What becomes of the old primary: it keeps its connections and refuses writes, or it shuts down. */
export type Demotion = "read-only" | "stop";

export async function startPostgresPair(options: TestPostgresOptions = {}): Promise<PostgresPair> {
  const primary = await startTestPostgres(options);
  try {
    const replica = await startTestPostgres({ ...options, prepare: (to) => copyAsReplica(primary, to) });
    return new PostgresPair(primary, replica);
  } catch (error) {
    await primary.close();
    throw error;
  }
}

/** A primary and a streaming replica. Each keeps its port when they swap roles. */
export class PostgresPair {
  /** The one that takes writes now. It has `kill`, `stop` and `start`. */
  primary: TestPostgres;
  /** After `failOver` and until `rejoin`, this is the old primary. */
  replica: TestPostgres;
  readonly #hosts: string;
  #replicating = true;

  constructor(primary: TestPostgres, replica: TestPostgres) {
    this.primary = primary;
    this.replica = replica;
    this.#hosts = `127.0.0.1:${primary.port},127.0.0.1:${replica.port}`;
  }

  /** The URL of a database on either server, changed to name both. `new URL` cannot parse the result. */
  both(url: string = this.primary.url): string {
    const { username, password, pathname } = new URL(url);
    return `postgres://${username}:${password}@${this.#hosts}${pathname}?target_session_attrs=read-write`;
  }

  /** Promotes the replica, once it has every commit that the primary acknowledged. */
  async failOver(demotion: Demotion = "read-only"): Promise<void> {
    await this.primary.start();
    await this.rejoin();
    await refuseWrites(this.primary);
    const [flushed] = await query(this.primary, "select pg_current_wal_flush_lsn() as lsn");
    await waitUntil(this.replica, `pg_last_wal_replay_lsn() >= '${flushed?.lsn}'`);
    if (demotion === "stop") await this.primary.stop();
    await query(this.replica, "select pg_promote()");
    [this.primary, this.replica] = [this.replica, this.primary];
    this.#replicating = false;
  }

  /** Restarts the old primary as a replica of the new one. `failOver` does so first if nobody has. */
  async rejoin(): Promise<void> {
    if (!this.#replicating) {
      await this.replica.kill();
      await copyAsReplica(this.primary, this.replica.directory);
      this.#replicating = true;
    }
    await this.replica.start();
  }

  async close(): Promise<void> {
    await Promise.all([this.primary.close(), this.replica.close()]);
  }
}

async function refuseWrites(server: TestPostgres): Promise<void> {
  await query(server, "alter system set default_transaction_read_only = on");
  await query(server, "select pg_reload_conf()");
  await waitUntil(server, "current_setting('transaction_read_only')::boolean");
  // A transaction that began earlier may still write. It gets a second to end by itself.
  const [cut] = await query(server, "select now()::text as at");
  const earlier = `from pg_stat_activity where backend_type = 'client backend' and xact_start < '${cut?.at}'`;
  await waitFor(async () => {
    const open = await query(
      server,
      `select case when now() - xact_start > '1 s' then pg_terminate_backend(pid) end ${earlier}`,
    );
    return open.length === 0;
  });
}

async function waitUntil(server: TestPostgres, condition: string): Promise<void> {
  await waitFor(async () => (await query(server, `select where ${condition}`)).length > 0, {
    what: condition,
    timeoutMs: 120_000,
  });
}

async function query({ url }: TestPostgres, statement: string): Promise<Row[]> {
  const sql = connectSql(url);
  try {
    return await sql.unsafe(statement);
  } finally {
    await sql.end({ timeout: 1 });
  }
}
