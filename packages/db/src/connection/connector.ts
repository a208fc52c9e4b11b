import type { Sql } from "postgres";
import { type Connection, createSql, type SqlOptions } from "./create-sql.ts";
import { findServer } from "./find-server.ts";
import { findSilentLinks, isOverdue } from "./find-silent-links.ts";
import type { Link } from "./link/link.ts";
import { openLink } from "./link/open-link.ts";
import type { Server } from "./server.ts";
import { type Purpose, startupSettings } from "./session-settings.ts";
import { findPassword } from "./url/find-password.ts";
import { type DatabaseUrl, type Host, readDatabaseUrl } from "./url/read-database-url.ts";

const TICK_MS = 500;
const ASK_EVERY_MS = 1000;
const LATELY_MS = 2000;
/** A session can go on writing to a server that has been replaced, so the choice is checked now and then. */
const SEARCH_EVERY_MS = { inDoubt: 1000, severalHosts: 5000, oneHost: 30_000 };

const connectors = new Map<string, Connector>();

/** All of a process's pools share one connector for each URL, so what one finds out heals the others too. */
export function connectorFor(text: string): Connector {
  const connector = connectors.get(text) ?? new Connector(readDatabaseUrl(text));
  connectors.set(text, connector);
  return connector;
}

/**
 * Opens every connection to PostgreSQL, for both drivers. It keeps them on the server that takes writes, and
 * drops those that have gone silent. While no server takes writes it uses one that can be read, and keeps
 * looking. It needs no closing: it runs only while a connection is open.
 */
export class Connector {
  readonly url: DatabaseUrl;
  /** When a statement last failed for want of disk space, by `performance.now()`. */
  diskFullAt = Number.NEGATIVE_INFINITY;
  readonly #links = new Map<Link, Server>();
  /** Those that the server was not working for when it was last asked. */
  #suspects: Link[] = [];
  #server: Server | undefined;
  /** It has not answered, so a search tries it last. */
  #failedHost: Host | undefined;
  #unreachableInARow = 0;
  #searching: Promise<Server> | undefined;
  #searchedAt = 0;
  #askedAt = 0;
  #ticker: NodeJS.Timeout | undefined;

  constructor(url: DatabaseUrl) {
    this.url = url;
  }

  /** Where connections go now. */
  async server(): Promise<Server> {
    const isFresh = this.#links.size > 0 || performance.now() - this.#searchedAt < LATELY_MS;
    return (isFresh && this.#server) || this.search();
  }

  /** Tries the hosts again, and moves to another if that is now the one to use. */
  search(): Promise<Server> {
    this.#searching ??= this.#search().finally(() => {
      this.#searching = undefined;
      this.#searchedAt = performance.now();
    });
    return this.#searching;
  }

  async connect(purpose: Purpose): Promise<Connection & { server: Server }> {
    const { url } = this;
    const server = await this.server();
    const password = findPassword(url, server.host);
    const link = await openLink(url, server, url.connectTimeoutMs).catch((error: unknown) => {
      this.#giveUpOn(server);
      throw error;
    });
    this.#watch(link, server);
    const settings = startupSettings(url, server, purpose);
    return { socket: link.socket, password, settings, pooled: server.pooled, server };
  }

  createSql(purpose: Purpose, options: SqlOptions): Sql {
    // The driver's own deadline is for a login that hangs. It spans the search and the dialling too.
    const connect_timeout = this.url.connectTimeoutMs / 1000;
    return createSql(this.url, () => this.connect(purpose), { connect_timeout, ...options });
  }

  async #search(): Promise<Server> {
    const present = this.#server;
    const rank = (host: Host): number => (host === this.#failedHost ? 1 : -Number(host === present?.host));
    const hosts = this.url.hosts.toSorted((a, b) => rank(a) - rank(b));
    let demoted = false;
    const found = await findServer(this.url, hosts, ({ identity }) => {
      demoted ||= identity === present?.identity;
    });
    // A primary that is only slow or full keeps the sessions that it is serving.
    const isElsewhere = present && found.identity !== present.identity && found.host !== present.host;
    if (isElsewhere && present.writable && !demoted && this.#isServing(present, found.writable))
      return present;

    this.#server = found;
    this.#failedHost = undefined;
    for (const [link, server] of this.#links) {
      if (server.identity !== found.identity) link.drop("the database has moved to another server");
      else if (link.readOnly && found.writable) link.drop("the database takes writes again");
    }
    return found;
  }

  /** Whether it has sessions that can write. With `lately`, only those that have just been heard count. */
  #isServing({ identity }: Server, lately: boolean): boolean {
    const since = lately ? performance.now() - LATELY_MS : 0;
    return [...this.#links].some(
      ([link, server]) =>
        server.identity === identity && link.loggedIn && !link.readOnly && link.heardAt > since,
    );
  }

  /** The next connection then starts with a search. */
  #giveUpOn(server: Server): void {
    if (this.#server?.identity !== server.identity || this.#isServing(server, true)) return;
    this.#server = undefined;
    this.#failedHost = server.host;
  }

  #watch(link: Link, server: Server): void {
    this.#links.set(link, server);
    this.#ticker ??= setInterval(() => this.#tick(), TICK_MS).unref();
    link.on("diskFull", () => {
      this.diskFullAt = performance.now();
    });
    link.socket.once("close", () => {
      this.#links.delete(link);
      if (!link.loggedIn && !link.isCancelRequest) this.#giveUpOn(server);
      if (this.#links.size > 0) return;
      clearInterval(this.#ticker);
      this.#ticker = undefined;
    });
  }

  #tick(): void {
    const now = performance.now();
    if (now - this.#searchedAt > this.#searchInterval()) this.search().catch(() => {});

    const overdue = [...this.#links].filter(([link]) => isOverdue(link));
    if (!overdue[0] || now - this.#askedAt < ASK_EVERY_MS) return;
    const [, server] = overdue[0];
    this.#askedAt = Number.POSITIVE_INFINITY;
    const links = overdue.filter(([, other]) => other.identity === server.identity).map(([link]) => link);
    void this.#dropSilent(server, links).finally(() => {
      this.#askedAt = performance.now();
    });
  }

  #searchInterval(): number {
    const inDoubt = [...this.#links].some(
      ([link, server]) => link.readOnly || server.identity !== this.#server?.identity,
    );
    if (inDoubt || this.#failedHost || !this.#server?.writable) return SEARCH_EVERY_MS.inDoubt;
    return this.url.hosts.length > 1 ? SEARCH_EVERY_MS.severalHosts : SEARCH_EVERY_MS.oneHost;
  }

  async #dropSilent(server: Server, overdue: Link[]): Promise<void> {
    const askedAt = performance.now();
    const found = await findSilentLinks(this.url, server, overdue);
    const peers = [...this.#links]
      .filter(([, other]) => other.identity === server.identity)
      .map(([link]) => link);
    const isHeard = peers.some((link) => link.loggedIn && link.heardAt > askedAt);
    this.#unreachableInARow = found === "unreachable" && !isHeard ? this.#unreachableInARow + 1 : 0;
    // It may only be overloaded. Its sessions get another chance, unless the search finds a new primary.
    if (this.#unreachableInARow === 1) this.#failedHost = server.host;
    if (found === "replaced" || this.#unreachableInARow > 1) {
      this.#unreachableInARow = 0;
      for (const link of peers) link.drop("the server has stopped answering");
      this.#giveUpOn(server);
    }
    if (!Array.isArray(found)) return;

    // A pooler may have kept a statement waiting until just now, so there it takes two findings in a row.
    const silent = found.filter((link) => !server.pooled || this.#suspects.includes(link));
    this.#suspects = found;
    if (silent.length === 0) return;
    // Whatever cut these off has probably cut off the idle ones too, and each would cost another wait.
    const idle = peers.filter((link) => link.idle && link.heardAt < askedAt - ASK_EVERY_MS);
    for (const link of [...silent, ...idle]) link.drop("the connection has gone silent");
  }
}
